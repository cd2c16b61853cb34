"""The layers and the encoder that several kinds of network share, and the checkpoint format."""

"""The training loop, its optimiser and options, and the samples and batches that feed it."""

"""The encoder of `spell` and `phoc`: the shared CNN, and after it the BiLSTMs of `line` if the shape has them."""

from dataclasses import dataclass

from torch import Tensor, nn

from .encoder import EncoderShape, StripNetwork, bidirectional_lstm, lstm_states


@dataclass(frozen=True)
class WordShape(EncoderShape):
    recurrent_encoder: bool = False
    """Whether the encoder ends with the two BiLSTMs of `line`."""

    @property
    def unit(self) -> str:
        """What the network reads best. Those BiLSTMs have learnt from whole lines."""
        return "line" if self.recurrent_encoder else "word"


class WordNetwork(StripNetwork):
    def __init__(self, shape: WordShape) -> None:
        super().__init__(shape)
        count = 2 if shape.recurrent_encoder else 0
        self.lstms = nn.ModuleList(bidirectional_lstm(shape) for _ in range(count))

    def features(self, strips: Tensor) -> Tensor:
        features = super().features(strips)
        return lstm_states(self.lstms[0], self.lstms[1], features, features)[0] if self.lstms else features

    def take_lstms(self, first: nn.LSTM, second: nn.LSTM) -> None:
        if self.lstms:
            self.lstms.load_state_dict(nn.ModuleList([first, second]).state_dict())

    def freeze_encoder(self) -> None:
        super().freeze_encoder()
        self.lstms.requires_grad_(False)

"""The recurrent character language model that `spell` fuses with."""

from dataclasses import dataclass

from torch import Tensor, nn

LANGUAGE_SIZE = 320


@dataclass(frozen=True)
class LanguageShape:
    class_count: int


class LanguageNetwork(nn.Module):
    def __init__(self, shape: LanguageShape) -> None:
        super().__init__()
        self.shape = shape
        self.embedding = nn.Embedding(shape.class_count, 48)
        self.recurrence = nn.LSTM(48, LANGUAGE_SIZE, batch_first=True)
        self.head = nn.Linear(LANGUAGE_SIZE, shape.class_count)

    def forward(self, previous: Tensor) -> Tensor:
        """previous [batch, steps] -> logits of the next classes [batch, steps, classes]."""
        logits: Tensor = self.head(self.recurrence(self.embedding(previous))[0])
        return logits.float()

"""The `spell` recogniser, after Kang et al., "Convolve, Attend and Spell" and "Candidate Fusion".

A BGRU encodes the CNN's features, and a GRU spells the text a character a step, attending to them.
Departures: the shared CNN instead of VGG; one decoder layer, whose output layer also sees the context; CTC heads on
the CNN, for training, and on the BGRU, for decoding too; and of the decoder's input, only the language model's part is
batch-normalised, since a first step's inputs are all alike. With a recurrent encoder, the BiLSTMs of `line` take the
BGRU's place.
"""

from dataclasses import dataclass

import torch
from torch import Tensor, nn

from ductus_training.kinds.language.network import LANGUAGE_SIZE, LanguageNetwork, LanguageShape
from ductus_training.networks.spelling import BOUNDARY, greedy_classes
from ductus_training.networks.word_encoder import WordNetwork, WordShape

ATTENTIONS = ("location", "content")
FUSIONS = ("candidate", "deep", "shallow", "none")
FRAMES_PER_PLACE = 2
"""The BGRU and the attention work on places of two frames, which halves their cost."""
_MEMORY, _DECODER, _KEYS, _EMBEDDING = 256, 256, 64, 32
_LOCATION_REACH = 7
_SHALLOW_WEIGHT = 0.2


@dataclass(frozen=True)
class SpellShape(WordShape):
    attention: str = "location"
    smooth_attention: bool = False
    """Normalised sigmoids instead of a softmax."""
    fusion: str = "none"
    label_smoothing: float = 0.1

    @property
    def state_size(self) -> int:
        return _DECODER + (0 if self.fusion == "none" else 2 * LANGUAGE_SIZE)


class Attention(nn.Module):
    def __init__(self, shape: SpellShape) -> None:
        super().__init__()
        self.smooth = shape.smooth_attention
        self.keys = nn.Linear(_MEMORY, _KEYS)
        self.query = nn.Linear(_DECODER, _KEYS, bias=False)
        # The papers' convolution F and the matrix U after it are one linear map.
        self.location = nn.Linear(2 * _LOCATION_REACH + 1, _KEYS, bias=False) if shape.attention == "location" else None
        self.score = nn.Linear(_KEYS, 1, bias=False)
        nn.init.normal_(self.score.weight, std=0.3)
        if self.location is not None:
            nn.init.normal_(self.location.weight, std=1.0)

    def forward(self, keys: Tensor, hidden: Tensor, previous: Tensor) -> Tensor:
        """keys [batch or 1, places, size]; hidden [batch, size]; previous weights [batch, places] -> new weights."""
        summed = keys + self.query(hidden)[:, None]
        if self.location is not None:
            places = torch.arange(previous.shape[1], device=previous.device)
            around = places[:, None] + torch.arange(2 * _LOCATION_REACH + 1, device=previous.device)
            summed = summed + self.location(nn.functional.pad(previous, (_LOCATION_REACH, _LOCATION_REACH))[:, around])
        scores: Tensor = self.score(summed.tanh()).squeeze(2)
        return (-nn.functional.softplus(-scores) if self.smooth else scores).softmax(-1)


class SpellNetwork(WordNetwork):
    def __init__(self, shape: SpellShape) -> None:
        super().__init__(shape)
        self.shape = shape
        classes = shape.class_count
        self.merge = nn.Linear(FRAMES_PER_PLACE * 2 * shape.hidden, _MEMORY)
        self.recurrence = None if self.lstms else nn.GRU(_MEMORY, _MEMORY // 2, 2, batch_first=True, bidirectional=True)
        self.shortcut_head = nn.Linear(2 * shape.hidden, classes)
        self.ctc_head = nn.Linear(_MEMORY, classes * FRAMES_PER_PLACE)
        self.attention = Attention(shape)
        self.embedding = nn.Embedding(classes, _EMBEDDING)
        self.language = None if shape.fusion == "none" else LanguageNetwork(LanguageShape(classes))
        self.advice_norm = nn.BatchNorm1d(classes) if shape.fusion == "candidate" else None
        self.decoder = nn.GRUCell(_MEMORY + _EMBEDDING + (classes if self.advice_norm else 0), _DECODER)
        self.dropout = nn.Dropout(0.1)
        self.head = nn.Linear(_DECODER + _MEMORY + (LANGUAGE_SIZE if shape.fusion == "deep" else 0), classes)
        if self.advice_norm is not None:
            # A language model that joins a trained decoder starts with small weights.
            nn.init.constant_(self.advice_norm.weight, 0.2)

    def remember(self, features: Tensor) -> Tensor:
        """features [batch, frames, size] -> memory [batch, places, size]."""
        even = nn.functional.pad(features, (0, 0, 0, 1))
        merged: Tensor = self.merge(self.dropout(torch.cat([even[:, :-1:2], even[:, 1::2]], -1))).float()
        if self.recurrence is None:
            return merged
        with torch.autocast(features.device.type, enabled=False):
            memory: Tensor = self.recurrence(merged)[0] + merged
        return memory

    def forward(self, strips: Tensor) -> tuple[Tensor, Tensor]:
        """strips [batch, 1, 40, columns] -> the memory, and its keys for the attention [batch, places, size]."""
        memory = self.remember(self.features(strips))
        return memory, self.attention.keys(memory)

    def ctc_output(self, memory: Tensor) -> Tensor:
        """memory [batch, places, size] -> log probabilities [batch, frames, classes]."""
        logits: Tensor = self.ctc_head(memory).unflatten(2, (-1, FRAMES_PER_PLACE))
        return logits.transpose(2, 3).flatten(1, 2).float().log_softmax(-1)

    def spell(self, memory: Tensor, previous: Tensor) -> tuple[Tensor, Tensor]:
        """Given every step's previous class [batch, steps] -> logits [batch, steps, classes], attention likewise."""
        fused = self.shape.fusion in ("candidate", "deep")
        linguistic = self.language.recurrence(self.language.embedding(previous))[0] if self.language and fused else None
        given = self._given(previous, linguistic).float()
        # Steps are too small for bfloat16 to pay for its conversions.
        with torch.autocast(memory.device.type, enabled=False):
            keys = self.attention.keys(memory)
            hidden, attention = memory.new_zeros(len(memory), _DECODER), first_attention(memory)
            steps = []
            for inputs in given.unbind(1):
                hidden, context, attention = self._advance(memory, keys, inputs, hidden, attention)
                steps.append((hidden, context, attention))
        hiddens, contexts, attentions = (torch.stack(part, 1) for part in zip(*steps, strict=True))
        return self._logits(hiddens, contexts, linguistic), attentions

    def step(
        self, memory: Tensor, keys: Tensor, previous: Tensor, state: Tensor, attention: Tensor
    ) -> tuple[Tensor, Tensor, Tensor]:
        """previous [batch]; state [batch, state_size], at first zeros; attention [batch, places].

        -> log probabilities [batch, classes] without the label smoothing, and the next state and attention.
        """
        hidden, carried, linguistic = state[:, :_DECODER], [], None
        if self.language is not None:
            before = tuple(part[None].contiguous() for part in state[:, _DECODER:].split(LANGUAGE_SIZE, 1))
            linguistic, after = self.language.recurrence(self.language.embedding(previous[:, None]), before)
            carried = [part[0] for part in after]
        given = self._given(previous[:, None], linguistic)[:, 0]
        hidden, context, attention = self._advance(memory, keys, given, hidden, attention)
        smoothed = self._logits(hidden[:, None], context[:, None], linguistic)[:, 0].softmax(-1)
        scores = (smoothed - 0.9 * self.shape.label_smoothing / self.shape.class_count).maximum(0.02 * smoothed).log()
        if self.language is not None and linguistic is not None and self.shape.fusion == "shallow":
            scores = scores + _SHALLOW_WEIGHT * self.language.head(linguistic[:, 0]).log_softmax(-1)
        return scores.log_softmax(-1), torch.cat([hidden, *carried], 1), attention

    def greedy(self, strips: Tensor) -> list[list[int]]:
        return greedy_classes(self.greedy_steps(strips))

    def greedy_steps(self, strips: Tensor) -> Tensor:
        """-> log probabilities [batch, places, classes], each step being given the likeliest class of the last."""
        memory, keys = self(strips)
        previous = torch.full((len(strips),), BOUNDARY, device=strips.device)
        state, attention = memory.new_zeros(len(strips), self.shape.state_size), first_attention(memory)
        steps = []
        for _ in range(memory.shape[1]):
            scores, state, attention = self.step(memory, keys, previous, state, attention)
            previous = scores.argmax(-1)
            steps.append(scores)
        return torch.stack(steps, 1)

    def _given(self, previous: Tensor, linguistic: Tensor | None) -> Tensor:
        """The decoder's input apart from the context: [batch, steps, size]."""
        embedded: Tensor = self.embedding(previous)
        if self.language is None or self.advice_norm is None:
            return embedded
        advice = self.advice_norm(self.language.head(linguistic).float().transpose(1, 2)).transpose(1, 2)
        return torch.cat([embedded, advice], -1)

    def _advance(
        self, memory: Tensor, keys: Tensor, given: Tensor, hidden: Tensor, attention: Tensor
    ) -> tuple[Tensor, Tensor, Tensor]:
        attention = self.attention(keys, hidden, attention)
        context = (attention[:, None] @ memory)[:, 0]
        return self.decoder(torch.cat([context, given], 1), hidden), context, attention

    def _logits(self, hiddens: Tensor, contexts: Tensor, linguistic: Tensor | None) -> Tensor:
        fused = [linguistic.float()] if linguistic is not None and self.shape.fusion == "deep" else []
        logits: Tensor = self.head(self.dropout(torch.cat([hiddens, contexts, *fused], -1)))
        return logits.float()


def first_attention(memory: Tensor) -> Tensor:
    """Reading starts at the first place. memory [batch, places, size] -> [batch, places]."""
    attention = memory.new_zeros(memory.shape[:2])
    attention[:, 0] = 1
    return attention

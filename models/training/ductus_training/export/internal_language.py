"""Estimates what a recogniser has itself learnt of spelling, so that the decoder does not count that twice.

The method is the low-order density ratio of Zheng et al., "An Empirical Study of Language Model Integration for
Transducer based Speech Recognition": a bigram model of the training text stands for the internal language model.
"""

import numpy as np

from ductus_training.data.alphabet import Alphabet

MIN_CHARACTERS = 200_000
"""Less text is too little to count pairs in, and a network that is fine-tuned on it still spells like its start."""
_MAX_ALPHABET = 255
_SMOOTHING = 100
"""Each character's row gains this many pairs, shared out by the characters' own frequencies."""
_DIGITS = "0123456789abcdefghijklmnopqrstuvwxyz"
_STEPS_PER_NAT = 5


def internal_language(texts: list[str], alphabet: Alphabet) -> dict[str, object] | None:
    """The value of `internalLanguage` in model.json, or None where the texts or the alphabet do not suit it."""
    size = len(alphabet.characters)
    if size > _MAX_ALPHABET or " " not in alphabet.characters:
        return None
    running_text = " ".join(filter(None, map(alphabet.spell, texts)))
    if len(running_text) < MIN_CHARACTERS:
        return None
    indices = np.array(alphabet.encode(running_text)) - 1
    pairs = np.zeros((size, size))
    np.add.at(pairs, (indices[:-1], indices[1:]), 1)
    frequencies = pairs.sum(0) + 1
    smoothed = pairs + _SMOOTHING * frequencies / frequencies.sum()
    nats = -np.log(smoothed / smoothed.sum(1, keepdims=True))
    steps = np.minimum(np.rint(_STEPS_PER_NAT * nats), len(_DIGITS) - 1).astype(int)
    return {
        "meanCost": round(float(np.average(steps, weights=pairs)) / _STEPS_PER_NAT, 2),
        "costs": ["".join(_DIGITS[step] for step in row) for row in steps],
    }

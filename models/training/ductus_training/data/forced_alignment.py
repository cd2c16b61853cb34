"""Where the characters of known texts lie, by the likeliest CTC path."""

import numpy as np
from numpy.typing import NDArray


def character_frames(
    log_probabilities: NDArray[np.float32], labels: NDArray[np.int64], frames: list[int], lengths: list[int]
) -> NDArray[np.float32]:
    """log_probabilities [batch, frames, classes]; labels [batch, longest], padded with anything.

    -> the middle of each character, in frames, [batch, longest]; NaN for padding and for a text that does not fit.
    """
    rows = np.arange(len(labels))
    # Even states are the blanks around the labels, which are the odd states.
    classes = np.zeros((len(labels), 2 * labels.shape[1] + 1), np.int64)
    classes[:, 1::2] = labels
    leap = np.where((classes > 0) & (classes != np.roll(classes, 2, 1)), 0, -np.inf)
    emitted = np.take_along_axis(log_probabilities, classes[:, None], 2)
    # Two states that are never reached stand before the first.
    scores = np.full((len(labels), classes.shape[1] + 2), -np.inf)
    scores[:, 2] = 0
    within = np.arange(max(frames))[:, None] < np.array(frames)
    moves = []
    for frame, going in enumerate(within):
        ways = np.stack([scores[:, 2:], scores[:, 1:-1], scores[:, :-2] + leap])
        moves.append(ways.argmax(0))
        scores[going, 2:] = (ways.max(0) + emitted[:, frame])[going]
    state = 2 * np.array(lengths)
    state -= scores[rows, state + 1] > scores[rows, state + 2]
    within &= np.isfinite(scores[rows, state + 2])
    sums, counts = np.zeros((2, *classes.shape), np.float32)
    for frame in reversed(range(len(moves))):
        sums[rows, state] += within[frame] * (frame + 0.5)
        counts[rows, state] += within[frame]
        state -= within[frame] * moves[frame][rows, state]
    return np.asarray(sums / np.where(counts > 0, counts, np.nan), np.float32)[:, 1::2]

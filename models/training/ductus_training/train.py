"""Sets a training run up from the command line's options."""

from argparse import Namespace

import cv2
import numpy as np
import torch

from .alphabet import LATIN, Alphabet
from .checkpoint import Checkpoint
from .finder_network import FinderNetwork, FinderShape
from .finder_task import FinderTask
from .fonts import open_fonts
from .foreign import ForeignLines
from .line_network import LineNetwork, LineShape
from .line_samples import LineSamples, real_lines
from .line_task import LineTask
from .loop import Run, Task, Trainer
from .prepared import PreparedPage, group_shares, read_grey, read_set
from .prose import Prose
from .render import LineRenderer
from .synthetic_pages import LabelledPage, synthetic_page

_SYNTHETIC_PAGES = 400


def train(options: Namespace) -> None:
    torch.manual_seed(options.seed)
    cv2.setNumThreads(0)
    start = Checkpoint.load(options.start) if options.start else _untrained(options)
    if start.kind != options.kind:
        raise ValueError(f"{options.start}: holds a {start.kind} network, not a {options.kind} network")
    if isinstance(start.network, LineNetwork):
        start.network = start.network.reshaped(options.attention, options.residuals and tuple(options.residuals))
    if bool(options.fonts) != bool(options.text):
        raise ValueError("synthetic lines need both --fonts and --text")
    alphabet = Alphabet(start.alphabet or LATIN)
    renderer = LineRenderer(open_fonts(options.fonts), Prose(options.text, alphabet)) if options.fonts else None
    pages = [page for folder in options.sets for page in read_set(folder)]
    emphasis = dict(options.emphasis)
    if unknown := {*emphasis, *options.partly_labelled, *options.printed} - {page.group for page in pages}:
        raise ValueError(f"the sets have no group named {', '.join(sorted(unknown))}")
    task: Task
    if isinstance(start.network, LineNetwork):
        lines = real_lines([page for page in pages if not page.held_back], alphabet)
        held = real_lines([page for page in pages if page.held_back], alphabet)
        foreign = ForeignLines(options.fonts) if options.fonts else None
        samples = LineSamples(lines, renderer, options.synthetic, emphasis, options.printed, foreign)
        task = LineTask(start.network, alphabet, samples, held)
    else:
        task = _finder_task(start.network, pages, renderer, options)
    run = Run(options.run, options.minutes, options.rate, options.seed, options.device, options.threads)
    Trainer(start, task, run).train()


def _untrained(options: Namespace) -> Checkpoint:
    if options.kind == "line":
        return Checkpoint(LineNetwork(LineShape(Alphabet().class_count, tuple(options.channels))), LATIN)
    return Checkpoint(FinderNetwork(FinderShape()))


def _finder_task(
    network: FinderNetwork, pages: list[PreparedPage], renderer: LineRenderer | None, options: Namespace
) -> FinderTask:
    def load(chosen: list[PreparedPage]) -> list[LabelledPage]:
        return [
            LabelledPage(read_grey(p.image), p.lines, p.group in options.partly_labelled) for p in chosen if p.image
        ]

    real = [page for page in pages if page.image and not page.held_back]
    rng = np.random.default_rng(options.seed)
    drawn = [synthetic_page(renderer, rng) for _ in range(_SYNTHETIC_PAGES)] if renderer else []
    if not real and not drawn:
        raise ValueError("nothing to train on: give a set with page images, or fonts and text")
    real_shares = group_shares([page.group for page in real], [1] * len(real), dict(options.emphasis))
    shares = np.append(
        real_shares * (1 - options.synthetic), np.ones(len(drawn)) * options.synthetic / _SYNTHETIC_PAGES
    )
    return FinderTask(network, load(real) + drawn, shares / shares.sum(), load([p for p in pages if p.held_back]))

"""Sets a training run up from the command line's options."""

from argparse import Namespace
from dataclasses import fields, replace

import cv2
import numpy as np
import torch
from numpy.typing import NDArray

from .alphabet import LATIN, Alphabet
from .checkpoint import Checkpoint
from .encoder import StripNetwork
from .finder_network import FinderNetwork
from .finder_task import FinderTask
from .fonts import open_fonts
from .foreign import ForeignLines
from .language_network import LanguageNetwork, LanguageTask
from .line_network import LineNetwork
from .line_samples import LineSamples, real_lines
from .line_task import LineTask
from .loop import Run, Trainer
from .mdlstm_network import MdlstmNetwork, MdlstmTask
from .paragraph_network import ParagraphNetwork
from .paragraph_task import ParagraphTask
from .paragraphs import Paragraphs
from .phoc_network import PhocNetwork
from .phoc_task import PhocTask
from .prepared import PreparedPage, group_shares, read_grey, read_set
from .prose import Prose
from .render import LineRenderer
from .scan_network import ScanNetwork
from .scan_task import ScanTask
from .spell_task import SpellTask
from .start import starting_point
from .synthetic_pages import LabelledPage, synthetic_page
from .task import Progress, Task

_SYNTHETIC_PAGES = 400


def train(options: Namespace) -> None:
    torch.manual_seed(options.seed)
    cv2.setNumThreads(0)
    pages, held = _pages(options)
    start = starting_point(options, [line.text for page in pages for line in page.lines if line.text])
    if len(directions := {page.right_to_left for page in pages}) > 1:
        raise ValueError("some sets run from right to left and some do not; a model has one direction")
    start = replace(start, right_to_left=True in directions)
    if start.right_to_left and (start.kind != "line" or options.fonts):
        raise ValueError("right-to-left sets train `line` alone, and without --fonts")
    run = Run(options.run, **{field.name: getattr(options, field.name) for field in fields(Run)[1:]})
    progress = Progress()
    Trainer(start, _task(start, pages, held, options, progress), run, progress).train()


def _pages(options: Namespace) -> tuple[list[PreparedPage], list[PreparedPage]]:
    """Those to train on, and those held back."""
    pages = [page for folder in options.sets for page in read_set(folder)]
    named = {*dict(options.emphasis), *options.partly_labelled, *options.printed, *options.mixed}
    if unknown := named - {page.group for page in pages}:
        raise ValueError(f"the sets have no group named {', '.join(sorted(unknown))}")
    if options.held_back:
        return pages, read_set(options.held_back)
    return [page for page in pages if not page.held_back], [page for page in pages if page.held_back]


def _task(
    start: Checkpoint, pages: list[PreparedPage], held: list[PreparedPage], options: Namespace, progress: Progress
) -> Task:
    network, alphabet = start.network, Alphabet(start.alphabet or LATIN)
    if isinstance(network, LanguageNetwork):
        return LanguageTask(network, alphabet, Prose(options.text, alphabet))
    if bool(options.fonts) != bool(options.text):
        raise ValueError("synthetic lines need both --fonts and --text")
    renderer = LineRenderer(open_fonts(options.fonts), Prose(options.text, alphabet)) if options.fonts else None
    if isinstance(network, FinderNetwork):
        return FinderTask(network, *_page_mix(pages, renderer, options), _labelled(held, options))
    if isinstance(network, StripNetwork | ScanNetwork) and options.encoder == "frozen":
        if not options.start:
            raise ValueError("a frozen encoder needs --start, with a checkpoint that has a trained one")
        network.freeze_encoder()
    foreign = ForeignLines(options.fonts) if options.fonts and isinstance(network, LineNetwork) else None
    lines, held_lines = real_lines(pages, alphabet), real_lines(held, alphabet)
    emphasis, writings = dict(options.emphasis), _writings(options)

    def strength() -> float:
        return float(np.interp(progress.share, np.linspace(0, 1, len(options.augmentation)), options.augmentation))

    samples = LineSamples(
        lines, renderer, options.synthetic, emphasis, writings, foreign, options.words, strength, options.hard_lines
    )
    if isinstance(network, ParagraphNetwork):
        regions = Paragraphs(*_page_mix(pages, renderer, options), samples)
        held_regions = Paragraphs(*_page_mix(held, None, options)) if any(page.image for page in held) else None
        return ParagraphTask(network, alphabet, regions, held_regions, progress, grows=start.seconds == 0)
    if isinstance(network, ScanNetwork):
        return ScanTask(network, alphabet, samples, held_lines, progress, start.seconds == 0, options.guided)
    if isinstance(network, MdlstmNetwork):
        return MdlstmTask(network, alphabet, samples, held_lines)
    if isinstance(network, LineNetwork):
        return LineTask(network, alphabet, samples, held_lines)
    if isinstance(network, PhocNetwork):
        return PhocTask(network, alphabet, samples, held_lines)
    return SpellTask(network, alphabet, samples, held_lines, options.multinomial)


def _writings(options: Namespace) -> dict[str, str | None]:
    return dict.fromkeys(options.mixed) | dict.fromkeys(options.printed, "print")


def _labelled(pages: list[PreparedPage], options: Namespace) -> list[LabelledPage]:
    writings = _writings(options)
    return [
        LabelledPage(read_grey(p.image), p.lines, p.group in options.partly_labelled, writings.get(p.group, "hand"))
        for p in pages
        if p.image
    ]


def _page_mix(
    pages: list[PreparedPage], renderer: LineRenderer | None, options: Namespace
) -> tuple[list[LabelledPage], NDArray[np.float64]]:
    """Real and drawn pages, and the probability of each."""
    real = [page for page in pages if page.image]
    rng = np.random.default_rng(options.seed)
    drawn = [synthetic_page(renderer, rng) for _ in range(_SYNTHETIC_PAGES)] if renderer else []
    if not real and not drawn:
        raise ValueError("nothing to train on: give a set with page images, or fonts and text")
    real_shares = group_shares([page.group for page in real], [1] * len(real), dict(options.emphasis))
    shares = np.append(
        real_shares * (1 - options.synthetic), np.ones(len(drawn)) * options.synthetic / _SYNTHETIC_PAGES
    )
    return _labelled(real, options) + drawn, shares / shares.sum()

"""Chooses the real inputs from which int8 quantisation learns the range of each layer's values."""

from numpy.random import Generator

from ductus_training.data.augment import warp
from ductus_training.data.geometry import Ink, darkness
from ductus_training.data.pages import LabelledPage
from ductus_training.data.prepared import PreparedPage, read_grey

_IMAGES = 48


def calibration_strips(pages: list[PreparedPage], rng: Generator) -> list[Ink]:
    """The middle line of each of some pages, and then the lines after it if the pages are few."""
    by_page = [[line.strip for line in page.lines if line.strip] for page in _shuffled(pages, rng)[: 2 * _IMAGES]]
    strips = [page[len(page) // 2 + i] for i in range(_IMAGES) for page in by_page if len(page) // 2 + i < len(page)]
    return [warp(darkness(read_grey(strip)), rng, 0) for strip in strips[:_IMAGES]]


def calibration_pages(pages: list[PreparedPage], rng: Generator) -> list[LabelledPage]:
    pictured = [(page.image, page.lines) for page in _shuffled(pages, rng) if page.image]
    return [LabelledPage(read_grey(image), lines) for image, lines in pictured[:_IMAGES]]


def _shuffled(pages: list[PreparedPage], rng: Generator) -> list[PreparedPage]:
    return [pages[i] for i in rng.permutation(len(pages))]

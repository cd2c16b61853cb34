"""The kinds of network. Each has a package here and an entry in KINDS."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from ductus_training.networks.checkpoint import Checkpoint, read_checkpoint

from . import finder, language, line, mdlstm, paragraph, phoc, scan, spell, survey
from .kind import Kind

_ENTRIES: list[Kind[Any]] = [
    line.LineKind(),
    spell.SpellKind(),
    phoc.PhocKind(),
    paragraph.ParagraphKind(),
    scan.ScanKind(),
    mdlstm.MdlstmKind(),
    language.LanguageKind(),
    finder.FinderKind(),
    survey.SurveyKind(),
]
KINDS = {kind.name: kind for kind in _ENTRIES}


def load_checkpoint(path: Path, accepted: Iterable[str] = KINDS) -> Checkpoint[Any]:
    return read_checkpoint(path, {name: KINDS[name].build for name in accepted})

"""The characters that a recogniser can emit. Class 0 is the CTC blank; class i is character i - 1."""

import string
import unicodedata
from collections.abc import Iterable
from itertools import groupby

ACCENTED = "àáâãäçèéêëìíîïñòóôõöùúûüÿæœ"
LATIN = (
    " "
    + string.ascii_letters
    + string.digits
    + ACCENTED
    + ACCENTED.upper()
    + "ß"
    + ".,;:!?¡¿'\"«»„()[]-/&%+=*#@_<>§°ªº½¼¾"
    + "$£€¥¢"
)

_PLAIN = str.maketrans({"’": "'", "‘": "'", "“": '"', "”": '"', "–": "-", "—": "-", "¬": "-", "\xad": "-"})


class Alphabet:
    def __init__(self, characters: str = LATIN) -> None:
        self.characters = characters
        self._classes = {character: i + 1 for i, character in enumerate(characters)}

    @property
    def class_count(self) -> int:
        return len(self.characters) + 1

    def spell(self, text: str) -> str | None:
        """The text in this alphabet's characters, or None where that would lose a character."""
        spelt = "".join(c if c in self._classes else _base_letters(c) for c in text.translate(_PLAIN))
        spelt = " ".join(spelt.split())
        return spelt if all(c in self._classes for c in spelt) else None

    def grown(self, texts: Iterable[str]) -> "Alphabet":
        """This alphabet, followed by the characters of the texts that it lacks."""
        seen = {c for text in texts for c in text.translate(_PLAIN) if not c.isspace()}
        return Alphabet(self.characters + "".join(sorted(seen - set(self.characters))))

    def decode(self, classes: Iterable[int]) -> str:
        return "".join(self.characters[i - 1] for i in classes)

    def encode(self, text: str) -> list[int]:
        return [self._classes[character] for character in text]

    def collapse(self, frame_classes: Iterable[int]) -> str:
        """The text of a CTC path: repeats merged, then blanks dropped."""
        return self.decode(i for i, _ in groupby(frame_classes) if i)


def _base_letters(character: str) -> str:
    return "".join(c for c in unicodedata.normalize("NFKD", character) if not unicodedata.combining(c))

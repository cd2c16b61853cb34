"""Text for synthetic lines: running prose, mixed with what novels lack (numbers, dates, capitals, rare signs)."""

import lzma
from pathlib import Path

import numpy as np

from ductus_training.data.alphabet import Alphabet

_MONTHS = "January February March April May June July August September October November December"
_ACCENTS = {
    "a": "àáâãäæª",
    "e": "èéêë",
    "i": "ìíîï",
    "o": "òóôõöœº",
    "u": "ùúûü",
    "c": "ç",
    "n": "ñ",
    "y": "ÿ",
    "s": "ß",
}
_FRAMES = ["({})", "[{}]", '"{}"', "«{}»", '„{}"', "¿{}?", "¡{}!", "{}:", "{};", "{} &", "{}/", "{} -", "{}*", "<{}>"]
_NUMBER_FRAMES = ["{}", "{}", "{}.", "${}", "£{}", "{} €", "¥{}", "{}¢", "{}%", "No. {}", "#{}", "§ {}", "{}°", "({})"]
_NUMBER_FRAMES += ["{}th", "{}½", "{}¼", "{}¾", "+{}", "= {}", "@ {}", "p. {}", "{}_"]


class Prose:
    def __init__(self, files: list[Path], alphabet: Alphabet) -> None:
        """Each file is UTF-8 text, plain or .xz. It is drawn from in proportion to its length."""
        self._alphabet = alphabet
        self._text = " ".join(" ".join(read_text(file).replace("_", "").split()) for file in files)
        if len(self._text) < 200:
            raise ValueError(f"{', '.join(map(str, files))}: too little text for synthetic lines")

    def line(self, rng: np.random.Generator, length: int) -> str:
        """A random text of about `length` characters, all of which are in the alphabet."""
        while True:
            start = int(rng.integers(len(self._text) - length - 24))
            words = self._text[start : start + length + 24].split()[1:-1]
            variety = rng.choice([0.02, 0.3], p=[0.75, 0.25])
            words = [_vary(word, rng) if rng.random() < variety else word for word in words]
            while len(words) > 1 and len(" ".join(words)) > length:
                words.pop()
            text = " ".join(words)
            case = rng.random()
            if spelt := self._alphabet.spell(text.upper() if case < 0.07 else text.title() if case < 0.17 else text):
                return spelt


def read_text(file: Path) -> str:
    return lzma.decompress(file.read_bytes()).decode("utf-8") if file.suffix == ".xz" else file.read_text("utf-8")


def _vary(word: str, rng: np.random.Generator) -> str:
    day, month, year = rng.integers(1, 32), rng.integers(1, 13), rng.integers(1600, 2040)
    name = _MONTHS.split()[month - 1]
    match rng.integers(7):
        case 0:
            dates = [f"{name} {day}, {year}", f"{day}/{month}/{year % 100}", f"{day}.{month}.{year}", str(year)]
            return str(rng.choice([*dates, f"{name[:3]}. {day}", f"{year}-{month:02}-{day:02}"]))
        case 1 | 2:
            number = str(rng.integers(10 ** rng.integers(1, 6)))
            cents = f"{rng.choice(['.', ','])}{rng.integers(100):02}" if rng.random() < 0.25 else ""
            return str(rng.choice(_NUMBER_FRAMES)).format(number + cents)
        case 3:
            return str(rng.choice(_FRAMES)).format(word)
        case 4:
            return f"{chr(rng.integers(65, 91))}. {word.title()}"
        case _:
            return "".join(rng.choice(list(_ACCENTS[c])) if c in _ACCENTS and rng.random() < 0.4 else c for c in word)

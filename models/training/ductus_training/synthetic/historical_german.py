"""Respells German prose as it was written before the orthographic conference of 1901.

Handwritten German in archives is mostly older than that, while the novels at hand are mostly in modernised editions.
"""

import re
from pathlib import Path

import numpy as np

from .prose import read_text

_RULES = [
    # A pattern, its replacement, and the share of paragraphs that use the old form.
    # Theil, Thier, thun, Eigenthum, Rath, Noth, Muth, Werth
    (r"([Tt])(?=eil|euer|eure|räne|öricht|orheit)(?<![Ss]t)", r"\1h", 0.85),
    (r"\bT(?=ier(?:e|en|es)?\b|ür(?:e|en)?\b|aler\b|al\b)", "Th", 0.85),
    (r"\b((?:[Gg]e|[Uu]nter|[Ww]ohl)?[Tt])(?=un\b|ut\b|at(?:en)?\b|ats[aä]ch|ät[ei]|an(?:en)?\b)", r"\1h", 0.85),
    (r"(\w{3,}t)(?=um(?:e?s)?\b|ümer|ümlich)", r"\1h", 0.7),
    (r"((?:\b[Rr]|[sn]r|[Bb]er|[Vv][eo]rr|[Hh]eir|[Gg]er)[aä]t)(?=(?:e[nst]?|s|ung|ungen|ete)?\b)", r"\1h", 0.85),
    (r"(\b[Nn]ot(?=\b|wend)|[Nn]öt(?=ig)|[Mm]ut(?=\b|es\b|ig|ung)|[Gg]emüt|\bWut|\bWirt|[Mm]iet)(?!h)", r"\1h", 0.8),
    (r"(\b[Rr]ot|Wert|(?<!ch)wert|Blüt|Heimat|Flut|Glut)(?=e?[nmrs]?\b|voll)", r"\1h", 0.8),
    # studiren, Zeugniß, giebt, deßhalb, sämmtlich, todt, Hülfe, gieng, Waare
    (r"(?<=\w{3})(?<!verl)(?<!Pap)(?<!Offiz)(?<![Rr]eg)(?<![Ss]paz)ier(?=en\b|t|ung)", "ir", 0.7),
    (r"(?<=\w{3})nis\b", "niß", 0.75),
    (r"\b([Gg])ibt\b", r"\1iebt", 0.5),
    (r"\b([Dd])es(?=halb|wegen)", r"\1eß", 0.5),
    (r"\b([Dd])ies\b", r"\1ieß", 0.3),
    (r"(?<=[aeiouäöü])ss(?=e)", "ß", 0.15),
    (r"([Ss]äm|[Gg]esam|\bsam)t", r"\1mt", 0.7),
    (r"\b([Tt])ot(?=(?:e[nr]?)?\b)", r"\1odt", 0.7),
    (r"([Hh])ilfe", r"\1ülfe", 0.5),
    (r"\b([ghf]i)ng(?=(?:en)?\b)", r"\1eng", 0.15),
    (r"\bWare(?=n?\b)", "Waare", 0.8),
    # Commission, Direction, Process
    (r"\bK(?=om[mp][ia]|on[fstvz]|olle|lass|apit|anton|redit|orresp|ultur|urs|opie)", "C", 0.45),
    (r"(?<=[aeiou])k(?=t(?:i[ov]|or|ur))", "c", 0.35),
    (r"(?<=[a-z][eio])z(?=i[ap]|ess|eß|ent)", "c", 0.4),
    # bey, frey, seyn
    (r"([Bb]|[Ff]r|[Zz]w|[Dd]r|erl)ei(?=\b|m\b|de[nrs]?\b|lich|heit|e[nr]?\b)", r"\1ey", 0.2),
    (r"\b([Ss])ei(?=(?:en)?\b)", r"\1ey", 0.25),
    (r"\bsein(?=[,.;!?])", "seyn", 0.25),
    # Aemter, Oesterreich, Uebung
    (r"\bÄ", "Ae", 0.7),
    (r"\bÖ", "Oe", 0.7),
    (r"\bÜ", "Ue", 0.7),
]


def respell(paragraph: str, age: float) -> str:
    """`age` runs from 0, which changes nothing, to 1, which applies every rule. Rarer old forms need a higher age."""
    for pattern, replacement, share in _RULES:
        if age > 1 - share:
            paragraph = re.sub(pattern, replacement, paragraph)
    return paragraph


def write_historical_german(text: Path, path: Path) -> None:
    """Each paragraph gets a seeded random age, so the result has modern and old spellings side by side."""
    rng = np.random.default_rng(0)
    path.write_text("".join(respell(line, rng.random()) + "\n" for line in read_text(text).splitlines()), "utf-8")

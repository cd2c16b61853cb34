import pytest

from ductus_training.alphabet import Alphabet
from ductus_training.vocabulary import write_vocabulary


def test_the_same_modern_words_are_drawn_each_time_without_the_commonest(tmp_path):
    for name in ("a.txt", "b.txt"):
        write_vocabulary("fr", 50_000, tmp_path / name)
    text = (tmp_path / "a.txt").read_text("utf-8")
    assert text == (tmp_path / "b.txt").read_text("utf-8")
    words = text.split()
    assert len(words) == 50_000
    assert {"ordinateur", "ukraine", "avec"} & set(words) == {"ordinateur", "ukraine"}
    assert all(Alphabet().spell(word) for word in words)


def test_an_unknown_language_is_refused(tmp_path):
    with pytest.raises(ValueError, match="xx: wordfreq has no"):
        write_vocabulary("xx", 10, tmp_path / "a.txt")

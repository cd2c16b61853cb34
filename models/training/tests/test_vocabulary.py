import pytest

from ductus_training.data.alphabet import Alphabet
from ductus_training.synthetic.vocabulary import write_vocabulary


def test_the_same_modern_words_are_drawn_each_time_without_the_commonest(tmp_path):
    for name in ("a.txt", "b.txt"):
        write_vocabulary("fr", 50_000, [], tmp_path / name)
    text = (tmp_path / "a.txt").read_text("utf-8")
    assert text == (tmp_path / "b.txt").read_text("utf-8")
    words = text.lower().split()
    assert len(words) == 50_000
    assert {"ordinateur", "ukraine", "avec"} & set(words) == {"ordinateur", "ukraine"}
    assert all(Alphabet().spell(word) for word in words)


def test_a_word_takes_a_capital_where_prose_gives_it_one_inside_a_sentence(tmp_path):
    prose = tmp_path / "prose.txt"
    prose.write_text("Ordinateur en Ukraine, un ordinateur. " * 500, "utf-8")
    write_vocabulary("fr", 100_000, [prose], tmp_path / "a.txt")
    words = set((tmp_path / "a.txt").read_text("utf-8").split())
    assert {"ordinateur", "Ordinateur", "ukraine", "Ukraine"} & words == {"ordinateur", "Ukraine"}


def test_an_unknown_language_is_refused(tmp_path):
    with pytest.raises(ValueError, match="xx: wordfreq has no"):
        write_vocabulary("xx", 10, [], tmp_path / "a.txt")

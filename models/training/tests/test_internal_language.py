import math

import pytest

from ductus_training.data.alphabet import Alphabet
from ductus_training.export.internal_language import MIN_CHARACTERS, internal_language

ALPHABET = Alphabet(" abq")


def test_a_pair_costs_the_logarithm_of_its_rarity_up_to_seven_nats():
    model = internal_language(["ab", "ab", "ab", "aa b"] * (MIN_CHARACTERS // 10), ALPHABET)

    def cost(pair):
        before, after = (ALPHABET.characters.index(character) for character in pair)
        return int(model["costs"][before][after], 36) / 5

    assert cost("ab") == pytest.approx(-math.log(3 / 5), abs=0.1)
    assert cost("aa") == pytest.approx(-math.log(1 / 5), abs=0.1)
    assert cost("b ") == 0
    assert cost("aq") == 7
    assert cost("qa") == pytest.approx(-math.log(5 / 14), abs=0.1), "an unseen character says nothing of the next"
    assert model["meanCost"] == pytest.approx(0.52, abs=0.05)


def test_text_that_is_short_or_cannot_be_spelt_gives_no_model():
    assert internal_language(["ab ba"] * 100, ALPHABET) is None
    assert internal_language(["жук"] * MIN_CHARACTERS, ALPHABET) is None

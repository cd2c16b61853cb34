import numpy as np
import pytest
import torch

from ductus_training.data.forced_alignment import character_frames
from ductus_training.kinds.phoc.attributes import Attributes
from ductus_training.kinds.phoc.network import WINDOW_FRAMES, pyramid, sliding_pyramids
from ductus_training.kinds.spell.network import SpellNetwork, SpellShape, first_attention
from ductus_training.kinds.spell.task import alignment_loss


def test_a_character_counts_where_at_least_half_of_it_lies():
    """Java's AttributesTest expects the same digits."""
    letters = Attributes("abcÀ,").of("Àb,a")[:45]
    assert "".join(str(int(value)) for value in letters) == "111101100110001111010011000100000000000000000"


def test_a_sliding_pyramid_is_the_pyramid_of_its_window():
    maps = torch.rand(1, 30, 4, generator=torch.Generator().manual_seed(0))
    window = maps[:, 12 - WINDOW_FRAMES // 2 : 13 + WINDOW_FRAMES // 2]
    assert torch.equal(sliding_pyramids(maps)[:, 12], pyramid(window, torch.tensor([WINDOW_FRAMES])))


def test_a_pyramid_leaves_the_padding_out():
    maps = torch.rand(1, 30, 4, generator=torch.Generator().manual_seed(0))
    assert torch.equal(pyramid(maps, torch.tensor([7])), pyramid(maps[:, :7], torch.tensor([7])))


@pytest.mark.parametrize("fusion", ["none", "deep", "candidate"])
@pytest.mark.parametrize("attention", ["content", "location"])
@torch.no_grad()
def test_single_steps_give_what_training_computes_at_once(fusion, attention):
    torch.manual_seed(0)
    network = SpellNetwork(SpellShape(9, attention=attention, fusion=fusion, label_smoothing=0)).eval()
    memory, keys = network(torch.rand(2, 1, 40, 64))
    previous = torch.randint(9, (2, 5))
    expected = network.spell(memory, previous)[0].log_softmax(-1)
    state, weights = torch.zeros(2, network.shape.state_size), first_attention(memory)
    for step in range(5):
        scores, state, weights = network.step(memory, keys, previous[:, step], state, weights)
        torch.testing.assert_close(scores, expected[:, step], atol=1e-4, rtol=0)


def test_attention_costs_where_it_misses_a_character():
    attention = torch.eye(20)[None, [2, 5, 9]]
    assert alignment_loss(attention, torch.tensor([[2.5, 5.5, np.nan]])) == pytest.approx(0, abs=1e-3)
    assert alignment_loss(attention, torch.tensor([[2.5, 8.5, np.nan]])) > 5


def test_characters_are_found_where_the_path_has_them():
    paths = np.array([[0, 1, 1, 0, 1, 2, 0], [2, 0, 0, 1, 2, 2, 2], [1, 1, 0, 0, 0, 0, 0], [0] * 7])
    log_probabilities = np.log(np.eye(3, dtype=np.float32)[paths] + 1e-3)
    labels = np.array([[1, 1, 2], [2, 1, 0], [1, 1, 0], [0, 0, 0]])
    np.testing.assert_equal(
        character_frames(log_probabilities, labels, [7, 4, 2, 7], [3, 2, 2, 0]),
        [[2, 4.5, 5.5], [0.5, 3.5, np.nan], [np.nan] * 3, [np.nan] * 3],
    )

import pytest
import torch
from torch.nn.functional import ctc_loss

from ductus_training.data.geometry import darkness
from ductus_training.data.prepared import read_grey
from ductus_training.kinds import load_checkpoint
from ductus_training.kinds.line.agent import WINDOWS, Policy, advantages, bounded, policy_loss
from ductus_training.kinds.line.network import LineNetwork, LineShape
from ductus_training.synthetic.sample_page import sample_strip


def ctc(log_probabilities, frames=9):
    return ctc_loss(log_probabilities.transpose(0, 1), torch.tensor([[1, 2, 2]]), [frames], [3], reduction="sum")


def test_exploration_keeps_every_window_in_play():
    assert bounded(torch.eye(5)[0]).tolist() == pytest.approx([0.9 / 1.3] + [0.1 / 1.3] * 4)


def test_a_frames_advantage_is_the_reward_lost_by_taking_the_greedy_window_there():
    torch.manual_seed(0)
    sampled, greedy = (torch.randn(1, 11, 4).log_softmax(-1) for _ in range(2))
    sampled.requires_grad_()
    found = advantages(torch.autograd.grad(ctc(sampled), sampled)[0], sampled, greedy)[0]
    for frame in range(11):
        swapped = sampled.detach().clone()
        swapped[0, frame] = greedy[0, frame]
        assert found[frame].item() == pytest.approx((ctc(swapped) - ctc(sampled)).item(), abs=1e-4)
    assert found[:9].abs().min() > 1e-3


def test_the_policy_learns_which_window_pays_in_which_state():
    torch.manual_seed(0)
    policy = Policy(len(WINDOWS))
    optimiser = torch.optim.Adam(policy.parameters(), 0.02)
    best = torch.randint(len(WINDOWS), (4, 50))
    states = torch.eye(len(WINDOWS))[best]
    for _ in range(100):
        explored = bounded(policy(states).softmax(-1))
        actions = torch.distributions.Categorical(explored).sample()
        optimiser.zero_grad()
        policy_loss(explored, actions, (actions == best).float() - (explored.argmax(-1) == best).float()).backward()
        optimiser.step()
    assert torch.equal(policy(states).argmax(-1), best)


@pytest.mark.parametrize(("attention", "seen"), [("none", 0), ("fixed", 11), ("global", 40)])
def test_each_kind_of_attention_sees_its_frames(attention, seen):
    network = LineNetwork(LineShape(5, hidden=4, attention=attention))
    states, memory = torch.randn(1, 40, 8), torch.randn(1, 40, 8, requires_grad=True)
    (network.read(states, memory, network.windows(states))[0, 20, 0] + 0 * memory.sum()).backward()
    assert memory.grad[0].abs().sum(1).count_nonzero() == seen


def test_the_shipped_agent_uses_more_than_one_window(root):
    network = load_checkpoint(root / "models/checkpoints/line.safetensors").network
    strip = sample_strip(darkness(read_grey(root / "samples/synthetic-note.jpg")))
    with torch.no_grad():
        states, _ = network.encode(network.features(torch.from_numpy(strip)[None, None]))
        assert len(network.windows(states).unique()) > 1

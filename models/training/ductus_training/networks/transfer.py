"""Copies trained weights into a network of another shape."""

import torch


@torch.no_grad()
def copy_shared_weights(trained: torch.nn.Module, network: torch.nn.Module) -> None:
    """Copies the weights that both networks have, apart from the CNN's. The new part of a grown weight starts small."""
    weights, parameters = trained.state_dict(), dict(network.named_parameters())
    for name, weight in network.state_dict().items():
        if name in weights and not name.startswith("encoder."):
            shared = tuple(slice(min(sizes)) for sizes in zip(weight.shape, weights[name].shape, strict=True))
            if name in parameters and weight.ndim > 1:
                weight.mul_(0.1)
            weight[shared] = weights[name][shared]

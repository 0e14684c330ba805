"""Our networks in PyTorch, from the same starting weights."""

import os
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
import torch
from contender import Way
from safetensors.torch import load_file
from torch import Tensor, nn

EPOCHS, BATCH = 20, 32
STEPS, PATCHES, PATCH, CHANNELS, RATE = 600, 16, 328, 32, 0.008


def ways(case: str, inputs: dict[str, np.ndarray], folder: Path) -> dict[str, Way]:
    start = load_file(folder / "start.safetensors")
    train = train_cnn if case == "cnn-train" else train_vae

    def on(threads: int, share: float) -> Callable[[], float]:
        torch.set_num_threads(threads)
        torch.manual_seed(1)
        return train(inputs, start, share)

    return {f"threads: {count}": partial(on, count) for count in {1, os.cpu_count() or 1}}


def train_cnn(
    inputs: dict[str, np.ndarray], start: dict[str, Tensor], share: float
) -> Callable[[], float]:
    ring = partial(nn.Conv1d, kernel_size=3, padding=1, padding_mode="circular")
    network = nn.Sequential(ring(2, 5), nn.ReLU(), ring(5, 5), nn.ReLU(), ring(5, 1)).double()
    network.load_state_dict(start)
    targets = torch.from_numpy(inputs["targets"])[:, None]
    samples = torch.from_numpy(inputs["inputs"]).reshape(len(targets), 2, -1)
    optimiser = torch.optim.SGD(network.parameters(), lr=0.01, fused=True)
    for _ in range(round(share * EPOCHS)):
        for batch in torch.randperm(len(samples)).split(BATCH):
            optimiser.zero_grad()
            nn.functional.mse_loss(network(samples[batch]), targets[batch]).backward()
            optimiser.step()
    return lambda: float(nn.functional.mse_loss(network(samples).detach(), targets).sqrt())


def vae_layers() -> nn.ModuleDict:
    def hidden() -> list[nn.Module]:
        pairs = ((nn.Conv1d(CHANNELS, CHANNELS, 3, padding=1), nn.ELU()) for _ in range(3))
        return [nn.ELU(), *(layer for pair in pairs for layer in pair)]

    encoder = [nn.Conv1d(1, CHANNELS, 8, 4, 2), *hidden(), nn.Conv1d(CHANNELS, 4, 3, 1, 1)]
    decoder = [nn.Conv1d(2, CHANNELS, 3, 1, 1), *hidden(), nn.ConvTranspose1d(CHANNELS, 1, 8, 4, 2)]
    return nn.ModuleDict({"encoder": nn.Sequential(*encoder), "decoder": nn.Sequential(*decoder)})


def train_vae(
    inputs: dict[str, np.ndarray], start: dict[str, Tensor], share: float
) -> Callable[[], float]:
    """The loss, optimiser and schedule are those that docs/networks.md gives."""
    vae = vae_layers()
    vae.load_state_dict({name: start[name] for name in vae.state_dict()})
    centre, scale = float(start["encoder.input.mean"]), float(start["encoder.input.deviation"])
    states = torch.from_numpy(inputs["states"]).float()
    patches = torch.cat([states, states[:, : PATCH - 1]], dim=1).unfold(1, PATCH, 1)
    optimiser = torch.optim.Adam(vae.parameters(), betas=(0.9, 0.99), fused=True)
    steps = round(share * STEPS)
    for step in range(1, steps + 1):
        done = step / steps
        optimiser.param_groups[0]["lr"] = RATE * min(20 * done, (1 - done) / 0.95)
        rows, shifts = (torch.randint(count, (PATCHES,)) for count in states.shape)
        batch = patches[rows, shifts][:, None]
        mean, log_variance = vae.encoder((batch - centre) / scale).chunk(2, dim=1)
        code = mean + (log_variance / 2).exp() * torch.randn_like(mean)
        squares = (vae.decoder(code) * scale + centre - batch).square().sum()
        divergence = (mean.square() + log_variance.exp() - 1 - log_variance).sum()
        optimiser.zero_grad()
        ((squares + min(1, 5 * done) * divergence) / (2 * batch.numel())).backward()
        nn.utils.clip_grad_norm_(vae.parameters(), 1, foreach=True)
        optimiser.step()

    def error() -> float:
        unseen = torch.from_numpy(inputs["validation"]).float().reshape(-1, 1, PATCH)
        rebuilt = vae.decoder(vae.encoder((unseen - centre) / scale)[:, :2]) * scale + centre
        return float((rebuilt.detach() - unseen).square().mean().sqrt())

    return error

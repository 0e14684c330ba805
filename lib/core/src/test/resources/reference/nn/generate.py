"""Writes the reference cases in this folder. Needs torch, numpy and safetensors."""

import zlib
from collections.abc import Callable, Iterable
from pathlib import Path

import torch
from safetensors.torch import save_file
from torch import Tensor, nn

HERE = Path(__file__).parent
SAMPLES = 11
STEPS = 6
KL_WEIGHT = 0.75
DTYPES = {torch.float64: "F64", torch.float32: "F32", torch.int64: "I64", torch.int32: "I32"}
OPTIMISERS: dict[str, Callable[[Iterable[Tensor]], torch.optim.Optimizer]] = {
    "sgd": lambda weights: torch.optim.SGD(weights, lr=0.05),
    "momentum": lambda weights: torch.optim.SGD(weights, lr=0.05, momentum=0.9),
    "adam": lambda weights: torch.optim.Adam(weights, lr=0.01),
}


def save(name: str, kind: str, tensors: dict[str, Tensor], **texts: str) -> None:
    """Writes a file with the kind, version and checksum that docs/networks.md describes."""
    metadata = {"assimilab.kind": kind, "assimilab.version": "1", **texts}
    crc = 0
    for key, text in sorted(metadata.items()):
        crc = zlib.crc32(f"{key}\0{text}\0".encode(), crc)
    for key, tensor in sorted(tensors.items()):
        fields = f"{key}\0{DTYPES[tensor.dtype]}\0{list(tensor.shape)}\0"
        crc = zlib.crc32(fields.encode() + tensor.numpy().tobytes(), crc)
    metadata["assimilab.crc32"] = f"{crc:08x}"
    save_file(tensors, HERE / f"{name}.safetensors", metadata)


def flat(tensors: Iterable[Tensor]) -> Tensor:
    return torch.cat([tensor.detach().flatten() for tensor in tensors])


def write_case(name: str, architecture: str, shape: tuple[int, ...], model: nn.Module) -> None:
    """Writes a network, and its outputs, derivatives and first steps on one random batch."""
    start = {key: tensor.clone() for key, tensor in model.state_dict().items()}
    save(f"{name}.network", "network", start, architecture=architecture)

    def apply(inputs: Tensor, *weights: Tensor) -> Tensor:
        named = dict(zip(start, weights, strict=True))
        return torch.func.functional_call(model, named, inputs).flatten(1)

    point = (torch.randn(SAMPLES, *shape), *start.values())
    change = tuple(torch.randn_like(tensor) for tensor in point)
    outputs, tangent = torch.autograd.functional.jvp(apply, point, change)
    targets = torch.randn_like(outputs)
    _, adjoint = torch.autograd.functional.vjp(apply, point, targets)
    case = {
        "inputs": point[0].flatten(1),
        "targets": targets,
        "outputs": outputs,
        "input_change": change[0].flatten(1),
        "weight_change": flat(change[1:]),
        "tangent": tangent,
        "input_adjoint": adjoint[0].flatten(1),
        "weight_adjoint": flat(adjoint[1:]),
    }
    for rule, make in OPTIMISERS.items():
        model.load_state_dict(start)
        optimiser = make(model.parameters())
        losses, weights = [], []
        for _ in range(STEPS):
            optimiser.zero_grad()
            loss = nn.functional.mse_loss(model(point[0]).flatten(1), targets)
            loss.backward()
            optimiser.step()
            losses.append(loss)
            weights.append(flat(model.parameters()))
        case[f"{rule}.losses"] = flat(losses)
        case[f"{rule}.weights"] = torch.stack(weights)
    save(f"{name}.case", "reference", {key: value.contiguous() for key, value in case.items()})


def ring(inputs: int, outputs: int, width: int) -> nn.Conv1d:
    return nn.Conv1d(inputs, outputs, width, padding="same", padding_mode="circular")


def write_vae(encoder: nn.Module, decoder: nn.Module) -> None:
    """Writes a VAE of `write_sampling_cases`, and its loss and gradient for given latent noise."""
    model = nn.ModuleDict({"encoder": encoder, "decoder": decoder})
    centre, scale = torch.tensor([1.0, -2.0]), torch.tensor([3.0, 0.5])
    units = {
        f"{side}.{name}": value.clone()
        for side in ("encoder.input", "decoder.output")
        for name, value in (("mean", centre), ("deviation", scale))
    }
    texts = {
        "encoder.architecture": "input(2, 10).convolution(17, 4, 2, ZERO).elu()"
        ".convolution(6, 3, ZERO)",
        "decoder.architecture": "input(3, 5).convolution(16, 3, ZERO).elu()"
        ".transposedConvolution(2, 4, 2, ZERO)",
    }
    save("vae.autoencoder", "autoencoder", {**model.state_dict(), **units}, **texts)

    standardised = torch.randn(SAMPLES, 2, 10)
    inputs = standardised * scale[:, None] + centre[:, None]
    mean, log_variance = encoder(standardised).chunk(2, dim=1)
    latent = torch.distributions.Normal(mean, (log_variance / 2).exp())
    noise = torch.randn_like(mean)
    decoded = decoder(mean + latent.scale * noise) * scale[:, None] + centre[:, None]
    squares = (decoded - inputs).square().sum()
    prior = torch.distributions.Normal(0.0, 1.0)
    divergence = torch.distributions.kl_divergence(latent, prior).sum()
    loss = squares / 2 + KL_WEIGHT * divergence
    case = {
        "inputs": inputs.flatten(1),
        "noise": flat([noise.transpose(1, 2)]),
        "terms": flat([squares, divergence]),
        "gradient": flat(torch.autograd.grad(loss, list(model.parameters()))),
    }
    save("vae.case", "reference", case)


def write_sampling_cases() -> None:
    """Layers that change the length, alone and in a VAE."""
    write_case(
        "hourglass",
        "input(2, 25).convolution(3, 3, 2, NONE).elu().convolution(4, 4, 2, CIRCULAR).maxPool(2)"
        ".dense(6).elu().reshape(2, 3).transposedConvolution(3, 5, 2, NONE).elu()"
        ".transposedConvolution(2, 4, 2, ZERO).trim(17)",
        (2, 25),
        nn.Sequential(
            nn.Conv1d(2, 3, 3, stride=2),
            nn.ELU(),
            nn.Conv1d(3, 4, 4, stride=2, padding=1, padding_mode="circular"),
            nn.MaxPool1d(2),
            nn.Flatten(),
            nn.Linear(12, 6),
            nn.ELU(),
            nn.Unflatten(1, (2, 3)),
            nn.ConvTranspose1d(2, 3, 5, stride=2),
            nn.ELU(),
            nn.ConvTranspose1d(3, 2, 4, stride=2, padding=1),
            nn.ConstantPad1d((0, -1), 0),
        ),
    )
    write_vae(
        nn.Sequential(nn.Conv1d(2, 17, 4, 2, 1), nn.ELU(), nn.Conv1d(17, 6, 3, 1, 1)),
        nn.Sequential(nn.Conv1d(3, 16, 3, 1, 1), nn.ELU(), nn.ConvTranspose1d(16, 2, 4, 2, 1)),
    )


def main() -> None:
    torch.manual_seed(1)
    torch.set_default_dtype(torch.float64)
    write_case(
        "ring",
        "input(2, 10).convolution(5, 3, CIRCULAR).relu().convolution(5, 3, CIRCULAR).relu()"
        ".convolution(1, 3, CIRCULAR)",
        (2, 10),
        nn.Sequential(ring(2, 5, 3), nn.ReLU(), ring(5, 5, 3), nn.ReLU(), ring(5, 1, 3)),
    )
    column = nn.Sequential(
        nn.Linear(4, 16), nn.Tanh(), nn.Linear(16, 16), nn.Tanh(), nn.Linear(16, 2)
    )
    write_case("column", "input(4, 1).dense(16).tanh().dense(16).tanh().dense(2)", (4,), column)
    mixed = nn.Sequential(
        ring(2, 3, 4),
        nn.Tanh(),
        nn.Conv1d(3, 4, 2, padding="same"),
        nn.ReLU(),
        nn.Conv1d(4, 2, 3),
        nn.Flatten(),
        nn.Linear(10, 3),
    )
    write_case(
        "mixed",
        "input(2, 7).convolution(3, 4, CIRCULAR).tanh().convolution(4, 2, ZERO).relu()"
        ".convolution(2, 3, NONE).dense(3)",
        (2, 7),
        mixed,
    )
    # As any PyTorch user would save it: in floats and with no metadata.
    save_file(mixed.float().state_dict(), HERE / "mixed.state_dict.safetensors")
    write_sampling_cases()


if __name__ == "__main__":
    main()

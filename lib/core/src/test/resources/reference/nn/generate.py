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


if __name__ == "__main__":
    main()

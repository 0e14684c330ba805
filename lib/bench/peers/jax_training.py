"""Howard's network and the VAE in JAX, from our starting weights. A training is one `scan`."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

import jax
import jax.numpy as jnp
import numpy as np
from contender import Way
from jax import Array, lax
from safetensors.numpy import load_file

EPOCHS, BATCH = 20, 32
STEPS, PATCHES, PATCH, STRIDE, RATE = 600, 16, 328, 4, 0.008

Weights = dict[str, Array]
State = tuple[Weights, Weights, Weights]
Form = Callable[[Array, Array, Array], Array]
"""A convolution of a field, a kernel of [out, in, tap] and a bias."""


def ways(case: str, inputs: dict[str, np.ndarray], folder: Path) -> dict[str, Way]:
    start = load_file(folder / "start.safetensors")
    if case == "vae-train":
        # With `convolve`, it took ten times as long.
        forms = {"matrix products": multiply, "taps": multiply_taps}
        return {name: train_vae(inputs, start, form) for name, form in forms.items()}
    jax.config.update("jax_enable_x64", True)
    # Each with the order of its axes, from [sample, channel, position].
    rings = {
        "convolutions": (ring_convolve, (0, 2, 1)),
        "matrix products": (ring_multiply, (0, 2, 1)),
        "products of planes": (ring_planes, (1, 2, 0)),
        "taps of planes": (ring_taps, (1, 2, 0)),
    }
    return {name: train_cnn(inputs, start, form, axes) for name, (form, axes) in rings.items()}


def wrap(x: Array) -> Array:
    return jnp.concatenate([x[:, -1:], x, x[:, :1]], axis=1)


def ring_convolve(x: Array, kernel: Array, bias: Array) -> Array:
    return convolve(wrap(x), kernel, bias)


def ring_multiply(x: Array, kernel: Array, bias: Array) -> Array:
    return multiply(wrap(x), kernel, bias)


def ring_planes(x: Array, kernel: Array, bias: Array) -> Array:
    windows = jnp.stack([jnp.roll(x, 1 - tap, axis=1) for tap in range(3)], axis=1)
    return jnp.einsum("oct,ctps->ops", kernel, windows) + bias[:, None, None]


def ring_taps(x: Array, kernel: Array, bias: Array) -> Array:
    taps = jnp.einsum("oct,cps->tops", kernel, x)
    return jnp.roll(taps[0], 1, 1) + taps[1] + jnp.roll(taps[2], -1, 1) + bias[:, None, None]


def convolve(padded: Array, kernel: Array, bias: Array) -> Array:
    numbers = ("NWC", "WIO", "NWC")
    return lax.conv_general_dilated(padded, kernel.T, (1,), "VALID", None, None, numbers) + bias


def shifts(padded: Array, taps: int) -> list[Array]:
    return [padded[:, tap : padded.shape[1] - taps + 1 + tap] for tap in range(taps)]


def multiply(padded: Array, kernel: Array, bias: Array) -> Array:
    windows = jnp.concatenate(shifts(padded, kernel.shape[2]), axis=-1)
    return windows @ kernel.T.reshape(-1, len(kernel)) + bias


def multiply_taps(padded: Array, kernel: Array, bias: Array) -> Array:
    return sum((x @ kernel.T[tap] for tap, x in enumerate(shifts(padded, kernel.shape[2]))), bias)


def train_cnn(
    inputs: dict[str, np.ndarray], start: dict[str, np.ndarray], form: Form, axes: tuple[int, ...]
) -> Way:
    first = {name: jnp.asarray(values) for name, values in start.items() if name[0].isdigit()}
    targets = jnp.asarray(inputs["targets"])[:, None]
    samples = jnp.asarray(inputs["inputs"]).reshape(len(targets), 2, -1)

    def loss(weights: Weights, x: Array, y: Array) -> Array:
        x = x.transpose(axes)
        for name in "024":
            x = form(x if name == "0" else jax.nn.relu(x), *layer(weights, name))
        return jnp.mean((x - y.transpose(axes)) ** 2)

    @partial(jax.jit, static_argnums=3)
    def fit(weights: Weights, x: Array, y: Array, epochs: int) -> Weights:
        def step(weights: Weights, rows: Array) -> tuple[Weights, None]:
            slope = jax.grad(loss)(weights, x[rows], y[rows])
            return jax.tree.map(lambda w, g: w - 0.01 * g, weights, slope), None

        def epoch(weights: Weights, key: Array) -> tuple[Weights, None]:
            return lax.scan(step, weights, jax.random.permutation(key, len(x)).reshape(-1, BATCH))

        return lax.scan(epoch, weights, jax.random.split(jax.random.key(1), epochs))[0]

    def run(share: float) -> Callable[[], float]:
        weights = jax.block_until_ready(fit(first, samples, targets, round(share * EPOCHS)))
        return lambda: float(jnp.sqrt(loss(weights, samples, targets)))

    return run


def layer(weights: Weights, name: str) -> tuple[Array, Array]:
    return weights[f"{name}.weight"], weights[f"{name}.bias"]


def pad(x: Array, count: int) -> Array:
    return jnp.pad(x, ((0, 0), (count, count), (0, 0)))


def hidden(form: Form, weights: Weights, side: str, x: Array) -> Array:
    for number in (2, 4, 6):
        x = form(pad(jax.nn.elu(x), 1), *layer(weights, f"{side}.{number}"))
    return jax.nn.elu(x)


def encode(form: Form, weights: Weights, x: Array) -> Array:
    """A convolution with a stride is a plain one of two taps, with a channel for each phase."""
    kernel, bias = layer(weights, "encoder.0")
    cells = pad(x, STRIDE // 2).reshape(len(x), -1, STRIDE)
    x = form(cells, kernel.reshape(-1, 2, STRIDE).swapaxes(1, 2), bias)
    return form(pad(hidden(form, weights, "encoder", x), 1), *layer(weights, "encoder.8"))


def decode(form: Form, weights: Weights, code: Array) -> Array:
    x = hidden(form, weights, "decoder", form(pad(code, 1), *layer(weights, "decoder.0")))
    kernel, bias = layer(weights, "decoder.8")
    cells = form(pad(x, 1), kernel.reshape(-1, 2, STRIDE)[:, ::-1].transpose(2, 0, 1), bias)
    return cells.reshape(len(x), -1, 1)[:, STRIDE // 2 : -STRIDE // 2]


def train_vae(inputs: dict[str, np.ndarray], start: dict[str, np.ndarray], form: Form) -> Way:
    """The loss, optimiser and schedule are those that docs/networks.md gives."""
    learned = [name for name in start if name.endswith(("weight", "bias"))]
    first = {name: jnp.asarray(start[name], jnp.float32) for name in learned}
    centre, scale = (start[f"encoder.input.{name}"].item() for name in ("mean", "deviation"))
    states = jnp.asarray(inputs["states"], jnp.float32)

    def loss(weights: Weights, batch: Array, key: Array, share: Array) -> Array:
        mean, log_variance = jnp.split(encode(form, weights, (batch - centre) / scale), 2, axis=2)
        code = mean + jnp.exp(log_variance / 2) * jax.random.normal(key, mean.shape)
        squares = jnp.sum((decode(form, weights, code) * scale + centre - batch) ** 2)
        divergence = jnp.sum(mean**2 + jnp.exp(log_variance) - 1 - log_variance)
        return (squares + share * divergence) / (2 * batch.size)

    def step(rings: Array, steps: int, state: State, number: Array) -> tuple[State, None]:
        weights, mean, square = state
        keys, done = jax.random.split(jax.random.key(number), 3), number / steps
        rows, firsts = (jax.random.randint(keys[a], PATCHES, 0, states.shape[a]) for a in (0, 1))
        batch = jax.vmap(lambda r, f: lax.dynamic_slice(rings, (r, f), (1, PATCH)).T)(rows, firsts)
        slope = jax.grad(loss)(weights, batch, keys[2], jnp.minimum(1, 5 * done))
        cut = 1 / jnp.maximum(1, jnp.sqrt(sum(jnp.sum(g * g) for g in slope.values())))
        mean = jax.tree.map(lambda m, g: 0.9 * m + 0.1 * cut * g, mean, slope)
        square = jax.tree.map(lambda v, g: 0.99 * v + 0.01 * (cut * g) ** 2, square, slope)
        stride = RATE * jnp.minimum(20 * done, (1 - done) / 0.95) / (1 - 0.9**number)
        unbias = 1 / jnp.sqrt(1 - 0.99**number)
        weights = jax.tree.map(
            lambda w, m, v: w - stride * m / (jnp.sqrt(v) * unbias + 1e-8), weights, mean, square
        )
        return (weights, mean, square), None

    @partial(jax.jit, static_argnums=2)
    def fit(weights: Weights, states: Array, steps: int) -> Weights:
        rings = jnp.concatenate([states, states[:, : PATCH - 1]], axis=1)
        zeros = jax.tree.map(jnp.zeros_like, weights)
        numbers = jnp.arange(1, steps + 1)
        return lax.scan(partial(step, rings, steps), (weights, zeros, zeros), numbers)[0][0]

    def error(weights: Weights) -> float:
        unseen = jnp.asarray(inputs["validation"], jnp.float32).reshape(-1, PATCH, 1)
        code = encode(form, weights, (unseen - centre) / scale)[..., :2]
        rebuilt = decode(form, weights, code) * scale + centre
        return float(jnp.sqrt(jnp.mean((rebuilt - unseen) ** 2)))

    def run(share: float) -> Callable[[], float]:
        return partial(error, jax.block_until_ready(fit(first, states, round(share * STEPS))))

    return run

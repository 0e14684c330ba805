"""A gradient through a model, and a filter that is learned through its cycles, in JAX."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

import jax
import jax.numpy as jnp
import numpy as np
from contender import Way
from jax import Array, lax
from safetensors.numpy import load_file

REPEATS = 2000
STEPS, CYCLES, RATE = 500, 8, 0.003

Weights = dict[str, Array]
Convolve = Callable[[Array, Array], Array]
State = tuple[Weights, Weights, Weights, Array, Array]


def ways(case: str, inputs: dict[str, np.ndarray], folder: Path) -> dict[str, Way]:
    if case == "gradient":
        jax.config.update("jax_enable_x64", True)
        return {
            f"{name} steps": gradient(inputs, name == "unrolled")
            for name in ("scanned", "unrolled")
        }
    start = load_file(folder / "start.safetensors")
    forms = {"convolutions": convolve, "matrix products": multiply}
    return {name: learn_filter(inputs, start, form) for name, form in forms.items()}


def lorenz_step(x: Array) -> Array:
    def f(x: Array) -> Array:
        return (jnp.roll(x, -1, -1) - jnp.roll(x, 2, -1)) * jnp.roll(x, 1, -1) - x + 8

    h = 0.05
    a = f(x)
    b = f(x + h / 2 * a)
    c = f(x + h / 2 * b)
    return x + h / 6 * (a + 2 * (b + c) + f(x + h * c))


def gradient(inputs: dict[str, np.ndarray], unroll: bool) -> Way:
    start = jnp.asarray(inputs["start"])
    seen = jnp.asarray(inputs["seen"]).reshape(-1, len(start))

    def step(x: Array, y: Array) -> tuple[Array, Array]:
        x = lorenz_step(x)
        return x, jnp.sum((x - y) ** 2)

    both = jax.jit(jax.value_and_grad(lambda x: lax.scan(step, x, seen, unroll=unroll)[1].sum()))

    def run(share: float) -> Callable[[], float]:
        for _ in range(round(share * REPEATS)):
            slope = both(start)[1].block_until_ready()
        return lambda: float(jnp.linalg.norm(slope))

    return run


def convolve(padded: Array, kernel: Array) -> Array:
    return lax.conv_general_dilated(
        padded, kernel, (1,), "VALID", dimension_numbers=("NWC", "WIO", "NWC")
    )


def multiply(padded: Array, kernel: Array) -> Array:
    windows = jnp.concatenate([padded[:, tap : tap + 40] for tap in range(5)], axis=-1)
    return windows @ kernel.reshape(-1, kernel.shape[-1])


def analyse(form: Convolve, weights: Weights, x: Array, d: Array) -> Array:
    def layer(name: str, h: Array) -> Array:
        padded = jnp.concatenate([h[:, -2:], h, h[:, :2]], axis=1)
        return form(padded, weights[f"{name}.weight"]) + weights[f"{name}.bias"]

    h = layer("0", jnp.stack([(x - 2.3) / 3.6, d], axis=-1))
    for block in "123":
        h += layer(f"{block}.3", jax.nn.silu(layer(f"{block}.1", jax.nn.silu(h))))
    return x + 0.2 * d + 0.1 * layer("4", h)[..., 0]


def cycles(
    form: Convolve, weights: Weights, truth: Array, x: Array, noise: Array
) -> tuple[Array, tuple[Array, Array]]:
    errors = []
    for draws in noise:
        truth, x = lorenz_step(truth), lorenz_step(x)
        x = analyse(form, weights, x, truth + draws - x)
        errors.append(jnp.sqrt(jnp.mean((x - truth) ** 2, axis=1)).mean())
    return jnp.stack(errors).mean(), (truth, x)


def learn_filter(
    inputs: dict[str, np.ndarray], start: dict[str, np.ndarray], form: Convolve
) -> Way:
    first = {name: jnp.asarray(values.T, jnp.float32) for name, values in start.items()}
    zeros = jax.tree.map(jnp.zeros_like, first)
    states = jnp.asarray(inputs["starts"], jnp.float32)

    def step(state: State, number: Array) -> tuple[State, Array]:
        weights, mean, square, truth, x = state
        noise = jax.random.normal(jax.random.key(number), (CYCLES, *x.shape))
        both = jax.value_and_grad(partial(cycles, form), has_aux=True)
        (loss, (truth, x)), slope = both(weights, truth, x, noise)
        mean = jax.tree.map(lambda m, g: 0.9 * m + 0.1 * g, mean, slope)
        square = jax.tree.map(lambda v, g: 0.999 * v + 0.001 * g * g, square, slope)
        stride = RATE * (1 - number / STEPS) / (1 - 0.9 ** (number + 1))
        unbias = 1 / jnp.sqrt(1 - 0.999 ** (number + 1))
        weights = jax.tree.map(
            lambda w, m, v: w - stride * m / (jnp.sqrt(v) * unbias + 1e-8), weights, mean, square
        )
        return (weights, mean, square, truth, x), loss

    # In tenths, so that the warm-up compiles all that the timed run uses.
    tenth = jax.jit(partial(lax.scan, step))

    def run(share: float) -> Callable[[], float]:
        state, losses = (first, zeros, zeros, states, states), []
        for numbers in np.arange(STEPS).reshape(10, -1)[: round(10 * share)]:
            state, some = tenth(state, numbers)
            losses.append(some.block_until_ready())
        return lambda: float(jnp.concatenate(losses[-2:]).mean())

    return run

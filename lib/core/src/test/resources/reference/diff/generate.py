"""Writes the reference cases of this folder with JAX, in doubles: python generate.py."""

from collections.abc import Callable
from pathlib import Path

import jax
import jax.numpy as jnp
import numpy as np
from jax import Array, lax
from jax.scipy.stats import multivariate_normal
from safetensors.numpy import save_file

Values = dict[str, Array]


def lorenz_step(x: Array, forcing: Array) -> Array:
    def f(x: Array) -> Array:
        return (jnp.roll(x, -1, -1) - jnp.roll(x, 2, -1)) * jnp.roll(x, 1, -1) - x + forcing

    h = 0.05
    a = f(x)
    b = f(x + h / 2 * a)
    c = f(x + h / 2 * b)
    return x + h / 6 * (a + 2 * b + 2 * c + f(x + h * c))


def window(v: Values) -> Array:
    x, cost = v["start"], jnp.zeros(())
    for y in v["seen"]:
        x = lorenz_step(x, v["forcing"])
        cost += jnp.sum((jnp.tanh(x[::2]) - y) ** 2)
    return cost


def enkf(v: Values) -> Array:
    """The log-likelihood of a localised EnKF that observes every second variable."""
    x, total = v["members"], jnp.zeros(())
    gaps = np.abs(np.arange(8)[:, None] - np.arange(8))
    taper = jnp.exp(-np.minimum(gaps, 8 - gaps) / jnp.exp(v["length"]))
    r = jnp.exp(v["variances"])
    for y, draws in zip(v["seen"], v["draws"], strict=True):
        x = lorenz_step(x, v["forcing"])
        c = jnp.cov(x.T) * taper
        s = c[::2, ::2] + jnp.diag(r)
        total += multivariate_normal.logpdf(y, x.mean(0)[::2], s)
        errors = (draws - draws.mean(0)) * jnp.sqrt(r)
        x = x + (y + errors - x[:, ::2]) @ jnp.linalg.inv(s) @ c[::2]
        x = x.mean(0) + jnp.exp(v["inflation"] / 10) * (x - x.mean(0))
    return total


def etkf(v: Values) -> Array:
    """A function of the analysis members, under correlated errors."""
    x = v["members"]
    mean, count = x.mean(0), len(x)
    y = jnp.sin(x) - jnp.sin(x).mean(0)
    scaled = y @ jnp.linalg.inv(v["factor"] @ v["factor"].T + jnp.eye(x.shape[1]))
    values, vectors = jnp.linalg.eigh((count - 1) * jnp.eye(count) + scaled @ y.T)
    shift = vectors / values @ vectors.T @ scaled @ (v["seen"] - jnp.sin(x).mean(0))
    spread = vectors * jnp.sqrt((count - 1) / values) @ vectors.T
    return jnp.sum(jnp.cos(mean + (shift + spread) @ (x - mean)))


def plane(v: Values) -> Array:
    """A network on a channel with walls, in the weights' order of a Network."""

    def convolve(x: Array, name: str, stride: int) -> Array:
        margin = (v[name].shape[-1] - stride) // 2
        x = jnp.pad(x, [(0, 0), (0, 0), (0, 0), (margin, margin)], mode="wrap")
        sums = lax.conv_general_dilated(x, v[name], (stride, stride), [(margin, margin), (0, 0)])
        return sums + v[f"{name}_bias"][:, None, None]

    x = convolve(v["fields"], "a", 2)
    x = (x - x.mean(1, keepdims=True)) / jnp.sqrt(x.var(1, keepdims=True) + 1e-5)
    x = x * v["b"][:, None, None] + v["b_bias"][:, None, None]
    x = x + convolve(jax.nn.silu(x), "c", 1)
    x = x * jax.nn.sigmoid(x)
    return jnp.sum(
        lax.reduce_window(x, -jnp.inf, lax.max, (1, 1, 2, 2), (1, 1, 2, 2), "VALID") ** 2
    )


def waves(v: Values) -> Array:
    smooth = jnp.fft.irfft(jnp.fft.rfft(v["lines"]) * v["gains"], 10)
    spectrum = jnp.fft.fft2(jax.nn.softplus(smooth))
    return jnp.sum(jnp.sin(spectrum.real / 10) * spectrum.imag)


CASES: dict[Callable[[Values], Array], dict[str, tuple[int, ...]]] = {
    window: {"start": (200,), "forcing": (1,), "seen": (4, 100)},
    enkf: {"members": (6, 8), "forcing": (1,), "length": (1,), "inflation": (1,)}
    | {"variances": (4,), "seen": (3, 4), "draws": (3, 6, 4)},
    etkf: {"members": (5, 7), "factor": (7, 7), "seen": (7,)},
    plane: {"fields": (2, 2, 8, 12), "a": (3, 2, 4, 4), "a_bias": (3,), "b": (3,), "b_bias": (3,)}
    | {"c": (3, 3, 3, 3), "c_bias": (3,)},
    waves: {"lines": (3, 10), "gains": (6,)},
}


def main() -> None:
    jax.config.update("jax_enable_x64", True)
    random = np.random.default_rng(1)
    for loss, shapes in CASES.items():
        inputs = {name: jnp.asarray(random.normal(size=shape)) for name, shape in shapes.items()}
        value, gradient = jax.value_and_grad(loss)(inputs)
        arrays = inputs | {f"gradient.{name}": each for name, each in gradient.items()}
        arrays["loss"] = value.reshape(1)
        file = Path(__file__).with_name(f"{loss.__name__}.safetensors")
        save_file({name: np.array(each, order="C") for name, each in arrays.items()}, file)


if __name__ == "__main__":
    main()

"""Our reservoir's matrices in JAX, in doubles."""

from collections.abc import Callable
from functools import partial

import jax
import jax.numpy as jnp
import numpy as np
from contender import Way
from jax import Array, lax
from jax.experimental import sparse
from jax.scipy.linalg import cho_factor, cho_solve

CHUNK, PANELS, BUCKETS = 1000, 4, 4

Product = Callable[[Array], Array]
Sums = tuple[Array, list[Array], Array]


def ways(case: str, inputs: dict[str, np.ndarray]) -> dict[str, Way]:
    jax.config.update("jax_enable_x64", True)
    # A state's nodes may lie in any order. This one puts rows of like lengths together.
    order = np.argsort(np.count_nonzero(inputs["recurrent"], axis=1), kind="stable")
    matrix = inputs["recurrent"][order][:, order]
    inputs = inputs | {"input": inputs["input"][order]}
    if "readout" in inputs:
        inputs["readout"] = inputs["readout"][:, order]
    # BCSR, and a gather of padded rows that is summed along them, took three times as long.
    products: dict[str, Product] = {
        "BCOO": sparse.BCOO.fromdense(matrix).__matmul__,
        "diagonals": diagonals(matrix, 1),
        "diagonals in buckets": diagonals(matrix, BUCKETS),
    }
    work = train if case == "reservoir-train" else forecast
    return {name: work(Reservoir(inputs, product)) for name, product in products.items()}


def pad(rows: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each row's columns and weights, with zeros up to the longest's length."""
    columns = np.argsort(rows == 0, axis=1, kind="stable")
    columns = columns[:, : np.count_nonzero(rows, axis=1).max()]
    return columns.astype(np.uint32), np.take_along_axis(rows, columns, axis=1)


def take(x: Array, columns: np.ndarray) -> Array:
    return x.at[columns].get(mode="promise_in_bounds")


def diagonals(matrix: np.ndarray, buckets: int) -> Product:
    """The sums of padded rows written out term by term, which XLA fuses into one loop."""
    parts = [pad(rows) for rows in np.array_split(matrix, buckets)]
    return lambda x: jnp.concatenate(
        [sum(w[:, k] * take(x, c[:, k]) for k in range(c.shape[1])) for c, w in parts]
    )


class Reservoir:
    def __init__(self, inputs: dict[str, np.ndarray], product: Product) -> None:
        self.inputs, self.product = inputs, product
        self.leak, self.ridge, self.warm_up = (float(value) for value in inputs["settings"])
        self.rest = jnp.zeros(len(inputs["input"]))

    def step(self, state: Array, seen: Array) -> tuple[Array, Array]:
        fresh = jnp.tanh(self.product(state) + seen @ self.inputs["input"].T)
        state = self.leak * fresh + (1 - self.leak) * state
        return state, state

    def closed_loop(self, readout: Array, history: Array, steps: int) -> Array:
        def step(state: Array, _none: None) -> tuple[Array, Array]:
            output = readout @ state
            return self.step(state, output)[0], output

        start = lax.scan(lambda s, x: (self.step(s, x)[0], None), self.rest, history)[0]
        return lax.scan(step, start, length=steps)[1]

    def error(self, outputs: Array) -> float:
        future = self.inputs["future"]
        misses = np.asarray(outputs)[: len(future)] - future
        return float(np.sqrt((misses**2).mean(axis=1)).mean())


def forecast(reservoir: Reservoir) -> Way:
    readout, history = (jnp.asarray(reservoir.inputs[name]) for name in ("readout", "history"))
    loop = jax.jit(reservoir.closed_loop, static_argnums=2)

    def run(share: float) -> Callable[[], float]:
        steps = round(share * len(reservoir.inputs["series"]))
        return partial(reservoir.error, loop(readout, history, steps).block_until_ready())

    return run


def fit(reservoir: Reservoir, series: Array) -> Array:
    """Sums the Gram matrix chunk by chunk, and only its blocks on and above the diagonal."""
    steps, size = len(series) - 1, len(reservoir.rest) // PANELS
    pairs = [(i, j) for i in range(PANELS) for j in range(i, PANELS)]

    def add(sums: Sums, chunk: tuple[Array, Array, Array]) -> tuple[Sums, None]:
        state, blocks, cross = sums
        seen, targets, counted = chunk
        state, states = lax.scan(reservoir.step, state, seen)
        rows = (states * counted[:, None]).T
        panels = jnp.split(rows, PANELS)
        blocks = [b + panels[i] @ panels[j].T for b, (i, j) in zip(blocks, pairs, strict=True)]
        return (state, blocks, cross + rows @ targets), None

    def in_chunks(values: Array) -> Array:
        filled = jnp.pad(values, [(0, -steps % CHUNK)] + [(0, 0)] * (values.ndim - 1))
        return filled.reshape(-1, CHUNK, *values.shape[1:])

    zeros = jnp.zeros((size, size))
    start = reservoir.rest, [zeros] * len(pairs), jnp.zeros((PANELS * size, series.shape[1]))
    counted = jnp.arange(steps) >= reservoir.warm_up
    chunks = in_chunks(series[:-1]), in_chunks(series[1:]), in_chunks(counted)
    _, blocks, cross = lax.scan(add, start, chunks)[0]
    upper = dict(zip(pairs, blocks, strict=True))
    gram = jnp.block(
        [[upper[i, j] if i <= j else upper[j, i].T for j in range(PANELS)] for i in range(PANELS)]
    )
    return cho_solve(cho_factor(gram + reservoir.ridge * jnp.eye(len(gram))), cross).T


def train(reservoir: Reservoir) -> Way:
    series, history = (jnp.asarray(reservoir.inputs[name]) for name in ("series", "history"))
    compiled = jax.jit(partial(fit, reservoir))
    loop = jax.jit(partial(reservoir.closed_loop, steps=len(reservoir.inputs["future"])))

    def run(share: float) -> Callable[[], float]:
        readout = compiled(series[: round(share * len(series))]).block_until_ready()
        return lambda: reservoir.error(loop(readout, history))

    return run

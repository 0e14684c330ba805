"""The ensemble filters in JAX, in doubles: one `scan` over the cycles, and `vmap` over domains."""

import math
import os
from collections.abc import Callable
from functools import partial

import jax
import jax.numpy as jnp
import numpy as np
import with_numpy
from contender import Way
from jax import Array, lax
from jax_networks import lorenz_step

Root = Callable[[Array], Array]
"""The symmetric inverse root of a matrix whose eigenvalues are 1 or more."""
Cycle = Callable[..., Array]
"""From the members, one a row, and a cycle's observations to the next analysis."""

Batch = Callable[[Callable[..., Array]], Callable[..., Array]]
"""Makes a function of one member or domain work on many, along the first axis."""

STEPS_A_CYCLE, REACH, RELAXATION = 24, 2500e3, 0.5


def ways(case: str, inputs: dict[str, np.ndarray]) -> dict[str, Way]:
    jax.config.update("jax_enable_x64", True)
    size, seen = inputs["members"].shape[1], [inputs["observations"]]
    # XLA runs a batch of small problems on one core, unless each core is a device of its own.
    devices = math.gcd(cores(), 4) if size > 1000 else 1
    jax.config.update("jax_num_cpu_devices", devices)
    cycles: dict[str, Cycle] = {}
    roots: dict[str, Root] = {"eigh": by_eigh, "Newton-Schulz": by_iteration}
    for name, root in roots.items():
        if case == "etkf":
            cycles[name] = partial(etkf, root)
        elif case == "sqg-letkf":
            cycles[name] = turbulence(root, in_turn, jax.vmap)
        else:
            cycles[name] = partial(letkf, *ring_domains(size), root, jax.vmap)
    sharded = f"Newton-Schulz on {devices} devices"
    if case == "sqg-letkf":
        seen.append(inputs["indices"].astype(int))
        cycles["Newton-Schulz with vmap over members"] = turbulence(
            by_iteration, jax.vmap, jax.vmap
        )
        if devices > 1:
            cycles[sharded] = turbulence(by_iteration, on_devices(in_turn), on_devices(jax.vmap))
    elif devices > 1:
        cycles[sharded] = partial(letkf, *ring_domains(size), by_iteration, on_devices(jax.vmap))
    return {name: scanned(cycle, inputs, *seen) for name, cycle in cycles.items()}


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else 1


def in_turn(function: Callable[..., Array]) -> Callable[..., Array]:
    return partial(lax.map, function)


def on_devices(batch: Batch) -> Batch:
    mesh, split = jax.sharding.Mesh(jax.devices(), "core"), jax.sharding.PartitionSpec("core")
    return lambda function: jax.shard_map(
        batch(function), mesh=mesh, in_specs=split, out_specs=split, check_vma=False
    )


def scanned(cycle: Cycle, inputs: dict[str, np.ndarray], *observations: np.ndarray) -> Way:
    def step(members: Array, now: tuple[Array, ...]) -> tuple[Array, Array]:
        members = cycle(members, *now[1:])
        return members, jnp.sqrt(jnp.mean((members.mean(0) - now[0]) ** 2))

    whole = jax.jit(partial(lax.scan, step))
    first = jnp.asarray(inputs["members"])
    series: dict[float, tuple[Array, ...]] = {}

    def run(share: float) -> Callable[[], float]:
        if share not in series:
            cycles = max(1, round(share * len(inputs["truth"])))
            series[share] = tuple(jnp.asarray(a[:cycles]) for a in (inputs["truth"], *observations))
        errors = whole(first, series[share])[1].block_until_ready()
        return lambda: float(errors.mean())

    return run


def by_eigh(matrix: Array) -> Array:
    values, vectors = jnp.linalg.eigh(matrix, symmetrize_input=False)
    return (vectors * lax.rsqrt(values)) @ vectors.T


def by_iteration(matrix: Array) -> Array:
    """Higham (2008, eq. 6.35), until one more step would change nothing."""
    identity = jnp.eye(len(matrix))
    scale = 1 + jnp.linalg.norm(matrix - identity) / 2

    def step(state: tuple[Array, Array, Array]) -> tuple[Array, Array, Array]:
        root, inverse_root, _ = state
        miss = identity - inverse_root @ root
        factor = identity + miss / 2
        return root @ factor, factor @ inverse_root, jnp.abs(miss).max()

    start = (matrix / scale, identity, jnp.ones(()))
    return lax.while_loop(lambda state: state[2] > 1e-7, step, start)[1] * lax.rsqrt(scale)


def update(root: Root, gram: Array, projected: Array, anomalies: Array) -> Array:
    """The analysis less the forecast's mean, from Y R⁻¹ Y' and Y R⁻¹ d (Hunt et al. 2007)."""
    degrees = len(gram) - 1
    transform = root(jnp.eye(len(gram)) + gram / degrees)
    moved = transform @ anomalies
    return moved + (transform @ projected / degrees) @ moved


def inflated(members: Array, factor: float | Array) -> Array:
    mean = members.mean(0)
    return mean + factor * (members - mean)


def etkf(root: Root, members: Array, seen: Array) -> Array:
    members = lorenz_step(members)
    mean = members.mean(0)
    x = members - mean
    return inflated(mean + update(root, x @ x.T, x @ (seen - mean), x), 1.02)


def gaspari_cohn(z: np.ndarray) -> np.ndarray:
    inner = 1 + z**2 * (-5 / 3 + z * (5 / 8 + z * (1 / 2 - z / 4)))
    outer = np.maximum(2 - z, 0) ** 4 * (z**2 + 2 * z - 1 / 2) / (12 * np.maximum(z, 1))
    return np.where(z <= 1, inner, outer)


def ring_domains(size: int) -> tuple[np.ndarray, np.ndarray]:
    """The observations near each pair of variables, and their weights."""
    half_width = 1.82 * 4
    offsets = np.arange(-int(2 * half_width), int(2 * half_width) + 2)
    weights = gaspari_cohn((np.abs(offsets - 0.5) - 0.5) / half_width)
    return (np.arange(0, size, 2)[:, None] + offsets) % size, weights


def letkf(
    near: np.ndarray,
    weights: np.ndarray,
    root: Root,
    over_domains: Batch,
    members: Array,
    seen: Array,
) -> Array:
    members = lorenz_step(members)
    mean = members.mean(0)
    x = members - mean

    def local(picks: Array, own: Array) -> Array:
        y = x.T[picks]
        weighted = y.T * weights
        return update(root, weighted @ y, weighted @ (seen - mean)[picks], own)

    moved = over_domains(local)(near, x.reshape(len(x), -1, 2).swapaxes(0, 1))
    return inflated(mean + moved.swapaxes(0, 1).reshape(x.shape), 1.04)


def turbulent_forecast(points: int) -> Callable[[Array], Array]:
    """The model of with_numpy.py, which keeps its state in waves between steps."""
    model = with_numpy.SurfaceQg(points, np.fft, pruned=True)
    half, fine, h = model.half, model.fine, with_numpy.STEP

    def tendency(q: Array) -> Array:
        slopes = model.slopes * jnp.stack([model.own * q + model.other * q[::-1], q])[:, None]
        gap = jnp.zeros((2, 2, 2, fine - points, half), complex)
        padded = jnp.concatenate([slopes[..., :half, :], gap, slopes[..., half:, :]], axis=-2)
        (px, py), (qx, qy) = jnp.fft.irfft2(padded, (fine, fine))
        waves = jnp.fft.rfft2(py * qx - px * qy)[..., :half]
        cut = jnp.concatenate([waves[:, :half], waves[:, -half:]], axis=1)
        return cut * (model.kept * fine**2) + (model.jet - q) * (1 / with_numpy.RELAXATION)

    def step(_number: int, q: Array) -> Array:
        a = tendency(q)
        b = tendency(q + h / 2 * a)
        c = tendency(q + h / 2 * b)
        return (q + h / 6 * (a + tendency(q + h * c) + 2 * (b + c))) * model.damping

    def forecast(state: Array) -> Array:
        theta = state.reshape(2, points, points) / with_numpy.KELVIN
        q = jnp.fft.rfft2(theta, norm="forward")[..., :half] * model.kept
        q = lax.fori_loop(0, STEPS_A_CYCLE, step, q)
        return with_numpy.KELVIN * jnp.fft.irfft2(q, (points, points), norm="forward").ravel()

    return forecast


def turbulence(root: Root, over_members: Batch, over_domains: Batch, points: int = 64) -> Cycle:
    forecast = over_members(turbulent_forecast(points))
    apart = np.minimum(np.arange(points), points - np.arange(points)) * with_numpy.SIDE / points
    taper = jnp.asarray(gaspari_cohn(np.hypot(apart[:, None], apart) / (REACH / 2)))

    def cycle(members: Array, seen: Array, indices: Array) -> Array:
        members = forecast(members)
        count, mean = len(members), members.mean(0)
        x = members - mean
        y = x[:, indices].T
        line = jnp.arange(points)[:, None]
        rows, columns = (line - indices // points) % points, (line - indices) % points
        products = (y[:, :, None] * y[:, None]).reshape(len(y), -1)
        forcing = y * (seen - mean[indices])[:, None]

        def local(point: Array, own: Array) -> Array:
            # The observations move, so one large product serves better than a list for each column.
            weights = taper[rows[point // points], columns[point % points]]
            return update(root, (weights @ products).reshape(count, count), weights @ forcing, own)

        own = x.reshape(count, 2, -1).transpose(2, 0, 1)
        moved = over_domains(local)(jnp.arange(points**2), own)
        analysis = mean + moved.transpose(1, 2, 0).reshape(x.shape)
        return inflated(analysis, 1 + RELAXATION * (x.std(0) / analysis.std(0) - 1))

    return cycle

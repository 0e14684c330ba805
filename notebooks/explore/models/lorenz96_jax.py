"""Lorenz-96 in JAX, for a whole ensemble: x is an array of members by variables."""

import jax
import jax.numpy as jnp


def tendency(x: jax.Array, forcing: float) -> jax.Array:
    return (jnp.roll(x, -1, 1) - jnp.roll(x, 2, 1)) * jnp.roll(x, 1, 1) - x + forcing


@jax.jit
def step(x: jax.Array, t: float, dt: float, swing: float = 0.0) -> jax.Array:
    """One step of Runge-Kutta from time t, under the forcing 8 + swing sin t."""
    before, midway, after = (8 + swing * jnp.sin(t + lead) for lead in (0, dt / 2, dt))
    k1 = tendency(x, before)
    k2 = tendency(x + dt / 2 * k1, midway)
    k3 = tendency(x + dt / 2 * k2, midway)
    k4 = tendency(x + dt * k3, after)
    return x + dt / 6 * (k1 + 2 * (k2 + k3) + k4)

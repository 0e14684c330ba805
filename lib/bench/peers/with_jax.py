"""The cases in JAX, with each whole run under `jit`. Compilation is not timed."""

from pathlib import Path

import jax
import jax_filters
import jax_networks
import jax_reservoirs
import jax_training
import numpy as np
from contender import Way

_compilations: list[float] = []


def _note(event: str, seconds: float, **_details: str | int) -> None:
    if event.startswith("/jax/core/compile/"):
        _compilations.append(seconds)


jax.monitoring.register_event_duration_secs_listener(_note)


def compilations() -> int:
    """A run during which this number grows does not count."""
    return len(_compilations)


def ways(case: str, inputs: dict[str, np.ndarray], folder: Path) -> dict[str, Way]:
    if "etkf" in case:
        return jax_filters.ways(case, inputs)
    if case.startswith("reservoir"):
        return jax_reservoirs.ways(case, inputs)
    if case.endswith("train"):
        return jax_training.ways(case, inputs, folder)
    return jax_networks.ways(case, inputs, folder)

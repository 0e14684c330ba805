"""Writes one analysis of DAPPER's LNETF and one of its RHF, with their inputs."""

from collections.abc import Callable
from pathlib import Path

import dapper.da_methods as da
import dapper.mods as modelling
import dapper.tools.progressbar
import numpy as np
from dapper.tools.localization import nd_Id_localization
from numpy.typing import NDArray

HERE = Path(__file__).parent
Array = NDArray[np.float64]


def analyse(
    method: da.LNETF | da.RHF, prior: Array, seen: Array, operator: dict[str, object]
) -> Array:
    """Runs a method for one cycle of a model that stands still, and returns its ensemble."""
    size = prior.shape[1]
    setup = modelling.HiddenMarkovModel(
        {"M": size, "model": lambda x, t, dt: x, "noise": 0},
        operator,
        modelling.Chronology(dt=1, dko=1, K=1, BurnIn=0),
        modelling.RV(size, func=lambda members: prior.copy()),
    )
    ensembles = []

    class Recorder:
        def assess(self, *when: object, E: Array) -> None:  # noqa: N803
            ensembles.append(E.copy())

    method.stats = Recorder()
    # The wrapper would replace the recorder by DAPPER's statistics.
    type(method).assimilate.__wrapped__(method, setup, None, [seen])
    return ensembles[-1]


def skewed(members: int, size: int, seed: int) -> Array:
    """Members on a ring, whose neighbours are correlated and whose marginals are skewed."""
    white = np.random.default_rng(seed).standard_normal((members, size))
    smooth = (white + 0.8 * np.roll(white, 1, axis=1)) / 1.28
    return np.round(smooth + 0.2 * smooth**2, 4)


def save(name: str, values: Array, header: str = "") -> None:
    header = header or ",".join(f"x{i}" for i in range(values.shape[1]))
    np.savetxt(HERE / f"{name}.csv", values, "%.15g", ",", header=header, comments="")


def case(
    name: str,
    method: da.LNETF | da.RHF,
    prior: Array,
    rows: Array,
    h: Callable[[Array], Array],
    radius: float = 0,
) -> None:
    """Each row is an observation of h(x): its site, its value and its error's variance."""
    sites = rows[:, 0].astype(int)
    operator = {
        "M": len(sites),
        "model": lambda x: h(x[..., sites]),
        "noise": modelling.GaussRV(C=rows[:, 2]),
    }
    if radius:
        near = nd_Id_localization((prior.shape[1],), (1,), sites)
        # LNETF still passes a time, which DAPPER's own localisers no longer take.
        operator["localizer"] = lambda radius, way, time, taper: near(radius, way, taper)
    save(f"{name}_prior", prior)
    save(f"{name}_observations", rows, "index,value,variance")
    save(f"{name}_analysis", analyse(method, prior, rows[:, 1], operator))


if __name__ == "__main__":
    dapper.tools.progressbar.disable_progbar = True
    ring = np.array([[0, 0.5, 0.2], [2, -0.3, 0.1], [3, 0.1, 0.3], [6, 0.9, 0.2], [9, -0.5, 0.1]])
    lnetf = da.LNETF(N=30, loc_rad=1.3, infl=1.05)
    case("lnetf", lnetf, skewed(30, 12, 1), ring, np.arctan, 1.3)
    pair = np.array([[0, 0.6, 0.1], [1, -0.2, 0.2]])
    case("rhf", da.RHF(N=500, ordr="mono"), skewed(500, 3, 2), pair, lambda x: x)

"""The filters in DAPPER, on its Lorenz-96 set-up with our truth, observations and members."""

import os
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TypeAlias
from unittest.mock import patch

import dapper.da_methods as methods
import dapper.mods as modelling
import dapper.stats
import numpy as np
from contender import Way
from dapper.mods.Lorenz96 import step
from dapper.tools import localization, progressbar

progressbar.disable_progbar = True

Filter: TypeAlias = "methods.EnKF | methods.LETKF"


def ways(case: str, inputs: dict[str, np.ndarray], _folder: Path) -> dict[str, Way]:
    problem = Problem(inputs)
    members = len(inputs["members"])
    if case.startswith("etkf"):
        etkf = methods.EnKF("Sqrt", N=members, infl=1.02)
        return {"default": partial(problem.bare, etkf)}
    letkf = partial(methods.LETKF, N=members, loc_rad=4, infl=1.04)
    return {
        "one process": partial(problem.bare, letkf()),
        "a process a core": partial(problem.bare, letkf(mp=os.cpu_count())),
    }


class Problem:
    def __init__(self, inputs: dict[str, np.ndarray]) -> None:
        self.truth = np.vstack([inputs["start"], inputs["truth"]])
        self.observations = inputs["observations"]
        self.members = inputs["members"]
        size = self.truth.shape[1]
        # DAPPER's shorthand for this measures all distances again in every cycle.
        places = np.arange(size)[:, None]
        distances = localization.pairwise_distances(places, places, (size,))
        blocks = localization.rectangular_partitioning((size,), (2,))
        localizer = localization.localization_setup(lambda: distances, blocks)
        observer = modelling.partial_Id_Obs(size, np.arange(size))
        # One operator serves all runs, so that it factorises R only once.
        operator = modelling.Operator(**observer, noise=1, localizer=localizer)
        self.observer = {"time_dependent": lambda _cycle: operator}

    def assimilate(self, method: Filter, share: float) -> None:
        cycles = round(share * len(self.observations))
        size = self.truth.shape[1]
        hidden_markov_model = modelling.HiddenMarkovModel(
            {"M": size, "model": step, "noise": 0},
            self.observer,
            modelling.Chronology(0.05, dko=1, Ko=cycles - 1, BurnIn=0),
            modelling.RV(size, func=lambda _count: self.members.copy()),
        )
        method.assimilate(hidden_markov_model, self.truth[: cycles + 1], self.observations[:cycles])

    def bare(self, method: Filter, share: float) -> Callable[[], float]:
        """No setting turns all its statistics off, so their method only keeps the analyses."""
        analyses = []

        def keep(
            _stats: object, _step: int, cycle: int = -1, kind: str = "", **state: np.ndarray
        ) -> None:
            if cycle >= 0 and kind != "f":
                analyses.append(state["E"])

        with patch.object(dapper.stats.Stats, "assess", keep):
            self.assimilate(method, share)

        def error() -> float:
            misses = np.mean(analyses, axis=1) - self.truth[1:]
            return float(np.sqrt((misses**2).mean(axis=1)).mean())

        return error

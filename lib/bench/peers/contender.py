"""A peer's side of one case of the launcher's `bench` command.

Usage: contender.py PEER CASE FOLDER one|all, where the last word says how many cores it may use.
When it has warmed up it prints "ready", the seconds of its trial and its way. Then it answers each
line of input with the seconds and the error of one run.
"""

import importlib
import os
import sys
import time
from collections.abc import Callable
from pathlib import Path

Way = Callable[[float], Callable[[], float]]
"""Does this share of the work. The result gives its error, once the clock has stopped."""

WARM_UP_SHARE = 0.1
TRIAL_SECONDS = 0.5
ONE_CORE = {
    "XLA_FLAGS": "--xla_cpu_multi_thread_eigen=false",
    "PJRT_NPROC": "1",
    "OMP_NUM_THREADS": "1",
    "OPENBLAS_NUM_THREADS": "1",
}


def keep_to_one_core() -> None:
    os.environ.update(ONE_CORE)
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})


def timed(
    way: Way, share: float, compilations: Callable[[], int]
) -> tuple[float, Callable[[], float]]:
    """The first run in which nothing is compiled."""
    for _ in range(3):
        before, start = compilations(), time.perf_counter()
        error = way(share)
        seconds = time.perf_counter() - start
        if compilations() == before:
            return seconds, error
    raise RuntimeError("this way compiles again in every run")


def trial(way: Way, compilations: Callable[[], int]) -> float:
    seconds: list[float] = []
    while len(seconds) < 2 or sum(seconds) < TRIAL_SECONDS:
        seconds.append(timed(way, WARM_UP_SHARE, compilations)[0])
    return min(seconds)


def main() -> None:
    peer, case, folder, cores = sys.argv[1], sys.argv[2], Path(sys.argv[3]), sys.argv[4]
    answers, sys.stdout = sys.stdout, sys.stderr  # what a peer prints goes to the log
    if cores == "one":
        keep_to_one_core()
    # Only now, since libraries count the cores when they load.
    module = importlib.import_module(f"with_{peer.lower()}")
    inputs = importlib.import_module("safetensors.numpy").load_file(folder / "inputs.safetensors")
    ways: dict[str, Way] = module.ways(case, inputs, folder)
    compilations = getattr(module, "compilations", lambda: 0)
    # Where a peer's manual offers a choice, the peer runs in whichever way is fastest here.
    trials = {name: trial(way, compilations) for name, way in ways.items()}
    best = min(trials, key=trials.__getitem__)
    print("seconds of each way in the warm-up:", trials)
    label = f"{best}; on one core" if cores == "one" else best
    print("ready", trials[best], label, file=answers, flush=True)
    for _ in sys.stdin:
        seconds, error = timed(ways[best], 1, compilations)
        print(seconds, error(), file=answers, flush=True)


if __name__ == "__main__":
    main()

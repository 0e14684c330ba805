"""A peer's side of one case of the launcher's `bench` command: contender.py PEER CASE FOLDER.

It prints a line when it has warmed up, and answers each line of input with the seconds and the
error of one run.
"""

import importlib
import sys
import time
from collections.abc import Callable
from pathlib import Path

from safetensors.numpy import load_file

Way = Callable[[float], Callable[[], float]]
"""Does this share of the work. The result gives its error, once the clock has stopped."""

WARM_UP_SHARE = 0.1


def timed(way: Way, share: float) -> tuple[float, Callable[[], float]]:
    start = time.perf_counter()
    error = way(share)
    return time.perf_counter() - start, error


def main() -> None:
    peer, case, folder = sys.argv[1], sys.argv[2], Path(sys.argv[3])
    answers, sys.stdout = sys.stdout, sys.stderr  # what a peer prints goes to the log
    module = importlib.import_module(f"with_{peer.lower()}")
    ways: dict[str, Way] = module.ways(case, load_file(folder / "inputs.safetensors"), folder)
    # Where a peer's manual offers a choice, the peer runs in whichever way is fastest here.
    trials = {name: min(timed(ways[name], WARM_UP_SHARE)[0] for _ in range(2)) for name in ways}
    best = min(trials, key=trials.__getitem__)
    print("seconds of each way in the warm-up:", trials)
    print("ready", best, file=answers, flush=True)
    for _ in sys.stdin:
        seconds, error = timed(ways[best], 1)
        print(seconds, error(), file=answers, flush=True)


if __name__ == "__main__":
    main()

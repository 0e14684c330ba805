"""The `bench` command: times the library and its Python peers on the same work."""

import csv
import io
import os
import statistics
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from assimilab import python_env
from assimilab.errors import LabError, say
from assimilab.files import write_whole
from assimilab.layout import Layout, Peers
from assimilab.locks import exclusive
from assimilab.processes import Command, child_environment, run_logged
from assimilab.toolchain import Jdk, find_maven


@dataclass(frozen=True)
class Rival:
    """A peer in one case."""

    peer: python_env.Peer
    aim: float
    """How many times faster we mean to be."""
    tolerance: float
    """The share by which the two errors may differ."""


# Both sides do the same arithmetic, except where they shuffle, draw noise or weigh distances.
CASES = {
    "etkf": [Rival("JAX", 4, 1e-6), Rival("DAPPER", 10, 1e-3)],
    "letkf": [Rival("JAX", 8, 1e-6), Rival("DAPPER", 50, 0.05)],
    "letkf-4000": [Rival("JAX", 8, 1e-6), Rival("DAPPER", 20, 0.05)],
    "sqg-letkf": [Rival("JAX", 3, 1e-6)],
    "sqg": [Rival("NumPy", 5, 1e-6)],
    "reservoir-train": [Rival("JAX", 1.5, 0.01), Rival("reservoirpy", 2, 0.01)],
    "reservoir-forecast": [Rival("JAX", 5, 1e-3), Rival("reservoirpy", 5, 1e-3)],
    "cnn-train": [Rival("JAX", 5, 0.05), Rival("PyTorch", 10, 0.05)],
    "vae-train": [Rival("JAX", 1.5, 0.05), Rival("PyTorch", 1.5, 0.05)],
    "gradient": [Rival("JAX", 3, 1e-9)],
    "learn-filter": [Rival("JAX", 2, 0.05)],
}
# Older names, which run only when they are asked for.
_ALIASES = {"etkf-bare": CASES["etkf"][1:]}
_DAPPER_SETTINGS = 'data_root: "$cwd"\nliveplotting: no\n'
_OURS = "assimilab"

# A side runs at least three times, and a quick one goes on for some seconds.
_FEWEST_REPEATS, _MOST_REPEATS, _ENOUGH_SECONDS = 3, 15, 5.0
# A process whose warm-up took this many times as long as its sibling's is not timed.
_HOPELESS = 1.3


@dataclass
class Timing:
    """The repeats of one side."""

    side: str
    way: str
    seconds: list[float] = field(default_factory=list)
    error: float = float("nan")

    @property
    def median(self) -> float:
        return statistics.median(self.seconds)

    def is_enough(self) -> bool:
        count = len(self.seconds)
        is_long = sum(self.seconds) >= _ENOUGH_SECONDS
        return count >= _MOST_REPEATS or (count >= _FEWEST_REPEATS and is_long)


def select(names: list[str], peers: list[str]) -> dict[str, list[Rival]]:
    """The named cases, or all, each with those of the named peers that it has."""
    known = CASES | _ALIASES
    for name in names:
        if name not in known:
            raise LabError(f"no case is called {name!r}: give some of {', '.join(CASES)}.")
    wanted = {peer.lower() for peer in peers or python_env.PEERS}
    for peer in peers:
        if peer.lower() not in map(str.lower, python_env.PEERS):
            raise LabError(f"no peer is called {peer!r}: give {', '.join(python_env.PEERS)}.")
    chosen = {}
    for name in names or CASES:
        if rivals := [rival for rival in known[name] if rival.peer.lower() in wanted]:
            chosen[name] = rivals
        elif names:
            others = " or ".join(rival.peer for rival in known[name])
            raise LabError(f"the case {name} has none of these peers: add --peer {others}.")
    return chosen


def run(layout: Layout, jdk: Jdk, cases: dict[str, list[Rival]], out: Path) -> int:
    """Writes ratios.csv and timings.csv. A peer that breaks, or whose error differs, fails."""
    if kernels := os.environ.get("OPENBLAS_CORETYPE"):
        say(f"OPENBLAS_CORETYPE holds both sides to the {kernels} kernels, which may slow NumPy")
    peers = Peers(layout.root)
    for peer in dict.fromkeys(rival.peer for rivals in cases.values() for rival in rivals):
        python_env.ensure(peers, peer)
    report = Report(out)
    # Two runs at once would time each other.
    with exclusive(layout.state / "bench.lock") as lock:
        java = _build(layout, jdk, lock)
        for name, rivals in cases.items():
            report.add(name, rivals, *_race(peers, java, name, rivals))
    print(f"{report.timed} timed, {report.failures} failed. See {out}")
    return 1 if report.failures else 0


def verdict(name: str, rival: Rival, ours: Timing, theirs: Timing) -> str:
    errors = f"our error is {ours.error:.4g} and {rival.peer}'s {theirs.error:.4g}"
    if not abs(ours.error - theirs.error) <= rival.tolerance * ours.error:
        raise LabError(f"{errors}, so the two did not do the same work.")
    ratio = theirs.median / ours.median
    aim = f"{'meets' if ratio >= rival.aim else 'MISSES'} the aim of {rival.aim:g}"
    return f"{name}: {ratio:.3g} times as fast as {rival.peer}, which {aim}; {errors}"


class Report:
    """Prints each result, and writes both files again after each case."""

    def __init__(self, out: Path) -> None:
        self._out = out
        self._ratios = [["case", "peer", "peer_seconds", "our_seconds"]]
        self._timings = [["case", "side", "way", "error", "median", "least", "most", "seconds"]]
        self.timed = self.failures = 0

    def add(
        self, name: str, rivals: list[Rival], timings: list[Timing], failures: dict[str, LabError]
    ) -> None:
        for timing in timings:
            spread = (timing.median, min(timing.seconds), max(timing.seconds))
            self._timings.append(
                [name, timing.side, timing.way, f"{timing.error:.10g}"]
                + [f"{seconds:.4g}" for seconds in spread]
                + [" ".join(f"{seconds:.4g}" for seconds in timing.seconds)]
            )
        for rival in rivals:
            try:
                if failure := failures.get(_OURS) or failures.get(rival.peer):
                    raise failure
                ours, theirs = _fastest(timings, _OURS), _fastest(timings, rival.peer)
                print(verdict(name, rival, ours, theirs), f"({theirs.way})", flush=True)
            except LabError as error:
                print(f"{name}: FAILED beside {rival.peer}, {error}", flush=True)
                self.failures += 1
                continue
            self._ratios.append([name, rival.peer, f"{theirs.median:.4g}", f"{ours.median:.4g}"])
            self.timed += 1
        for file, rows in (("ratios.csv", self._ratios), ("timings.csv", self._timings)):
            text = io.StringIO()
            csv.writer(text, lineterminator="\n").writerows(rows)
            write_whole(self._out / file, text.getvalue())


def _fastest(timings: list[Timing], side: str) -> Timing:
    return min((t for t in timings if t.side == side), key=lambda timing: timing.median)


def _build(layout: Layout, jdk: Jdk, lock: int) -> Command:
    say("building the benchmarks")
    log = layout.logs / "bench-build.log"
    build: Command = [find_maven(), "-B", "-q", "-Dmaven.test.skip=true", "-DincludeScope=runtime"]
    build = [*build, "package", "dependency:copy-dependencies"]
    if not run_logged(build, log, lock, jdk.maven_environment(), layout.root):
        raise LabError(f"the benchmarks do not build: see {log}")
    target = layout.root / "lib/bench/target"
    return [
        *(jdk.java, "--add-modules=jdk.incubator.vector", "-XX:+UseParallelGC", "-Xms1g"),
        # Else a quick case ends before it has been round the heap, and pays for each new page.
        "-XX:+AlwaysPreTouch",
        *jdk.quiet_flags(),
        f"-Dorg.bytedeco.javacpp.cachedir={layout.cache / 'javacpp'}",
        *("-cp", os.pathsep.join([str(target / "classes"), str(target / "dependency/*")])),
        "org.assimilab.bench.peers.Contender",
    ]


def _race(
    peers: Peers, java: Command, name: str, rivals: list[Rival]
) -> tuple[list[Timing], dict[str, LabError]]:
    """Warms the sides up one by one, and lets them take turns. Also gives the sides that broke."""
    script = peers.root / "lib/bench/peers/contender.py"
    failures: dict[str, LabError] = {}
    with tempfile.TemporaryDirectory(dir=peers.state) as scratch, ExitStack() as processes:
        folder = Path(scratch)
        write_whole(folder / "dpr_config.yaml", _DAPPER_SETTINGS)

        def start(side: str, command: Command, label: str) -> _Contender:
            log = peers.logs / f"bench-{name}-{label}.log"
            return processes.enter_context(_started(side, command, folder, log))

        try:
            sides = [start(_OURS, [*java, name, folder], "ours")]
        except LabError as error:
            return [], {_OURS: error}
        for peer in (rival.peer for rival in rivals):
            python = python_env.python_command(peers, script, peer, name, folder)
            try:
                # JAX fixes its threads when it starts, so each choice needs a process.
                choices = ("one", "all") if peer == "JAX" else ("all",)
                siblings = [start(peer, [*python, cores], f"{peer}-{cores}") for cores in choices]
            except LabError as error:
                failures[peer] = error
                continue
            best = min(sibling.warm_up for sibling in siblings)
            sides += [sibling for sibling in siblings if sibling.warm_up <= _HOPELESS * best]
        failures |= _take_turns(sides)
    return [each.timing for each in sides if each.timing.side not in failures], failures


def _take_turns(contenders: list["_Contender"]) -> dict[str, LabError]:
    failures: dict[str, LabError] = {}
    for _ in range(_MOST_REPEATS):
        for contender in contenders:
            if not (contender.timing.is_enough() or contender.timing.side in failures):
                try:
                    contender.run()
                except LabError as error:
                    failures[contender.timing.side] = error
    return failures


class _Contender:
    """A process that has warmed up, and does one run for each line that it is sent."""

    def __init__(self, side: str, process: subprocess.Popen[str], log: Path) -> None:
        self._process, self._log = process, log
        _, seconds, way = self._answer().strip().split(maxsplit=2)
        self.warm_up = float(seconds)
        self.timing = Timing(side, way)

    def run(self) -> None:
        print(file=self._process.stdin, flush=True)
        seconds, error = self._answer().split()
        self.timing.seconds.append(float(seconds))
        self.timing.error = float(error)

    def _answer(self) -> str:
        assert self._process.stdout is not None
        line: str = self._process.stdout.readline()
        if not line:
            raise LabError(f"one side ended early: see {self._log}")
        return line


@contextmanager
def _started(side: str, command: Command, folder: Path, log: Path) -> Iterator[_Contender]:
    environment = child_environment() | {"MPLBACKEND": "agg", "MPLCONFIGDIR": str(folder)}
    pipe = subprocess.PIPE
    with (
        log.open("wb") as errors,
        subprocess.Popen(
            command, cwd=folder, env=environment, stdin=pipe, stdout=pipe, stderr=errors, text=True
        ) as process,
    ):
        try:
            yield _Contender(side, process, log)
        finally:
            process.kill()

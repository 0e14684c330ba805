"""The `bench` command: times the library and its Python peers on the same work."""

import os
import statistics
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from assimilab import python_env
from assimilab.errors import LabError, say
from assimilab.files import write_whole
from assimilab.layout import Layout, Peers
from assimilab.locks import exclusive
from assimilab.processes import Command, child_environment, run_logged
from assimilab.toolchain import Jdk, find_maven


@dataclass(frozen=True)
class Case:
    peer: str
    aim: float
    """How many times faster we mean to be."""
    tolerance: float
    """The share by which the two errors may differ."""
    repeats: int = 5


# Both sides do the same arithmetic, except where they shuffle, draw noise or weigh distances.
CASES = {
    "etkf": Case("DAPPER", 50, 1e-3),
    "etkf-bare": Case("DAPPER", 10, 1e-3),
    "letkf": Case("DAPPER", 50, 0.05),
    "letkf-4000": Case("DAPPER", 20, 0.05, repeats=3),
    "reservoir-train": Case("reservoirpy", 2, 0.01, repeats=3),
    "reservoir-forecast": Case("reservoirpy", 5, 1e-3, repeats=3),
    "cnn-train": Case("PyTorch", 10, 0.05, repeats=3),
    "vae-train": Case("PyTorch", 1.5, 0.05, repeats=3),
    "gradient": Case("JAX", 2, 1e-9),
    "learn-filter": Case("JAX", 1.5, 0.05, repeats=3),
    "sqg": Case("NumPy", 5, 1e-6),
}
_DAPPER_SETTINGS = 'data_root: "$cwd"\nliveplotting: no\n'


@dataclass(frozen=True)
class Timing:
    seconds: float
    error: float


def select(names: list[str]) -> list[str]:
    for name in names:
        if name not in CASES:
            raise LabError(f"no case is called {name!r}: give some of {', '.join(CASES)}.")
    return list(dict.fromkeys(names or CASES))


def run(layout: Layout, jdk: Jdk, names: list[str], out: Path) -> int:
    """Writes ratios.csv. A case that breaks, or whose two errors differ, gets no row and fails."""
    if kernels := os.environ.get("OPENBLAS_CORETYPE"):
        say(f"OPENBLAS_CORETYPE holds both sides to the {kernels} kernels, which may slow NumPy")
    peers = Peers(layout.root)
    python_env.ensure(peers, "peers")
    rows, failures = ["case,peer,peer_seconds,our_seconds"], 0
    # Two runs at once would time each other.
    with exclusive(layout.state / "bench.lock") as lock:
        java = _build(layout, jdk, lock)
        for name in names:
            case = CASES[name]
            try:
                ours, theirs, way = _race(peers, java, name)
                print(verdict(name, ours, theirs), f"({way})", flush=True)
            except LabError as error:
                print(f"{name}: FAILED, {error}", flush=True)
                failures += 1
                continue
            rows.append(f"{name},{case.peer},{theirs.seconds:.4g},{ours.seconds:.4g}")
            write_whole(out / "ratios.csv", "\n".join(rows) + "\n")
    print(f"{len(rows) - 1} timed, {failures} failed. See {out}")
    return 1 if failures else 0


def verdict(name: str, ours: Timing, theirs: Timing) -> str:
    case = CASES[name]
    errors = f"our error is {ours.error:.4g} and {case.peer}'s {theirs.error:.4g}"
    if not abs(ours.error - theirs.error) <= case.tolerance * ours.error:
        raise LabError(f"{errors}, so the two did not do the same work.")
    ratio = theirs.seconds / ours.seconds
    aim = f"{'meets' if ratio >= case.aim else 'MISSES'} the aim of {case.aim:g}"
    return f"{name}: {ratio:.3g} times as fast as {case.peer}, which {aim}; {errors}"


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
        *jdk.quiet_flags(),
        f"-Dorg.bytedeco.javacpp.cachedir={layout.cache / 'javacpp'}",
        *("-cp", os.pathsep.join([str(target / "classes"), str(target / "dependency/*")])),
        "org.assimilab.bench.peers.Contender",
    ]


def _race(peers: Peers, java: Command, name: str) -> tuple[Timing, Timing, str]:
    """The medians of repeats that take turns, and the way in which the peer ran."""
    case, script = CASES[name], peers.root / "lib/bench/peers/contender.py"
    with tempfile.TemporaryDirectory(dir=peers.state) as scratch:
        folder = Path(scratch)
        write_whole(folder / "dpr_config.yaml", _DAPPER_SETTINGS)
        python = python_env.python_command(peers, script, case.peer, name, folder)
        with (
            _started([*java, name, folder], folder, peers.logs / f"bench-{name}-ours.log") as ours,
            _started(python, folder, peers.logs / f"bench-{name}-peer.log") as theirs,
        ):
            pairs = [(ours.time(), theirs.time()) for _ in range(case.repeats)]
    first, second = (
        Timing(statistics.median(t.seconds for t in side), side[-1].error)
        for side in zip(*pairs, strict=True)
    )
    return first, second, theirs.way


class _Contender:
    """A process that has warmed up, and does one run for each line that it is sent."""

    def __init__(self, process: subprocess.Popen[str], log: Path) -> None:
        self._process, self._log = process, log
        self.way = self._answer().removeprefix("ready").strip()

    def time(self) -> Timing:
        print(file=self._process.stdin, flush=True)
        seconds, error = self._answer().split()
        return Timing(float(seconds), float(error))

    def _answer(self) -> str:
        assert self._process.stdout is not None
        line: str = self._process.stdout.readline()
        if not line:
            raise LabError(f"one side ended early: see {self._log}")
        return line


@contextmanager
def _started(command: Command, folder: Path, log: Path) -> Iterator[_Contender]:
    environment = child_environment() | {"MPLBACKEND": "agg", "MPLCONFIGDIR": str(folder)}
    pipe = subprocess.PIPE
    with (
        log.open("wb") as errors,
        subprocess.Popen(
            command, cwd=folder, env=environment, stdin=pipe, stdout=pipe, stderr=errors, text=True
        ) as process,
    ):
        try:
            yield _Contender(process, log)
        finally:
            process.kill()

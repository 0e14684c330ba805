"""The rows that a run at paper scale leaves, and what they say of the next run's time."""

import gzip
import json
import os
import tempfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

from assimilab.errors import LabError
from assimilab.kernel import Kernel
from assimilab.layout import Layout

ROWS = ".rows.jsonl.gz"
_HEADERS = [{"format": "assimilab-rows", "version": version} for version in (1, 2)]


@dataclass
class Collector:
    kernel: Kernel
    complete: bool = False


@dataclass
class SweepSize:
    trials: int = 0
    core_seconds: float = 0


@contextmanager
def collecting(kernel: Kernel, file: Path) -> Iterator[Collector]:
    """At paper scale, has the kernel's sweeps written to `file` if the run is marked complete."""
    if not kernel.at_paper_scale:
        yield Collector(kernel)
        return
    with tempfile.TemporaryDirectory(dir=file.parent, prefix=".rows-") as private:
        growing = Path(private) / file.name
        environment = kernel.environment | {"ASSIMILAB_ROWS": str(growing)}
        collector = Collector(replace(kernel, environment=environment))
        yield collector
        if collector.complete and growing.exists():
            growing.replace(file)


def sizes(file: Path) -> dict[str, SweepSize]:
    """Each sweep of a rows file, by its label. A trial that several share is paid for once."""
    sweeps: dict[str, SweepSize] = {}
    paid: set[str] = set()
    try:
        with gzip.open(file, "rt", encoding="utf-8") as lines:
            if json.loads(lines.readline()) not in _HEADERS:
                raise LabError(f"{file} is of another format or version: restore it.")
            for entry in map(json.loads, lines):
                size = sweeps.setdefault(entry["sweep"], SweepSize())
                size.trials += 1
                # Two functions may have the same settings, but a shared trial has one cost too.
                cost = None if "@type" in entry["trial"] else entry["coreSeconds"]
                if (trial := json.dumps([entry["trial"], cost])) not in paid:
                    paid.add(trial)
                    size.core_seconds += entry["coreSeconds"]
    except (gzip.BadGzipFile, zlib.error, EOFError, ValueError, KeyError, TypeError) as error:
        raise LabError(f"{file} is damaged ({error}): restore it.") from error
    return sweeps


def rows_of(layout: Layout, stem: str) -> Path:
    """A paper's recorded rows."""
    return layout.results / "papers" / f"{stem}{ROWS}"


def estimate(layout: Layout, stem: str) -> str:
    """How long a notebook's sweeps will take, going by its recorded run."""
    file = rows_of(layout, stem)
    if not file.exists():
        return "no time estimate, since no sweeps of it are recorded"
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    try:
        minutes = sum(size.core_seconds for size in sizes(file).values()) / 60
    except LabError as error:
        return f"no time estimate, since {error}"
    return (
        f"its sweeps should take about {max(1, round(minutes / (cores or 1)))} min on the {cores}"
        f" cores here ({minutes:.0f} min of one core when recorded), less any stored trials"
    )

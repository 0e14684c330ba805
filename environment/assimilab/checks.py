"""The `test` command: the project's linters and tests, but for the slow ones that CI adds."""

import shutil
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import IO, NamedTuple

from assimilab.layout import Layout
from assimilab.python_env import python_command
from assimilab.status import duration
from assimilab.toolchain import Jdk, find_maven


class _Step(NamedTuple):
    name: str
    folder: Path
    command: list[str | Path]


def run_all(layout: Layout, jdk: Jdk) -> int:
    """Runs each step, also after one has failed, and returns the exit code."""
    # The tests must not depend on the scale, seed or store that their user works with.
    environment = {
        name: value
        for name, value in jdk.maven_environment().items()
        if not name.startswith("ASSIMILAB_")
    }
    environment["ASSIMILAB_PYTHON"] = str(layout.python)
    environment["RUFF_CACHE_DIR"] = str(layout.cache / "ruff")
    environment["MYPY_CACHE_DIR"] = str(layout.cache / "mypy")
    *others, java = _steps(layout)
    # Most of the other steps leave a core idle. Java's output waits, so that the two do not mix.
    with tempfile.TemporaryFile() as held, ThreadPoolExecutor(1) as pool:
        beside = pool.submit(_run, java, environment, held)
        outcomes = []
        for step in others:
            print(f"\n== {step.name}", flush=True)
            outcomes.append(_run(step, environment, None))
        print(f"\n== {java.name}", flush=True)
        outcomes.append(beside.result())
        held.seek(0)
        shutil.copyfileobj(held, sys.stdout.buffer)
    print("", *outcomes, sep="\n")
    return 1 if any(outcome.startswith("FAILED") for outcome in outcomes) else 0


def _run(step: _Step, environment: dict[str, str], output: IO[bytes] | None) -> str:
    started = time.monotonic()
    code = subprocess.call(
        step.command,
        cwd=step.folder,
        env=environment,
        stdin=subprocess.DEVNULL,
        stdout=output,
        stderr=output,
    )
    return f"{'FAILED' if code else 'ok':<7}{step.name} ({duration(time.monotonic() - started)})"


def _steps(layout: Layout) -> list[_Step]:
    here, root = layout.environment, layout.root
    ruff = python_command(layout, "-m", "ruff")
    # Ruff covers any Python in the checkout, but a notebook's cells are Java.
    everywhere: list[str | Path] = ["--config", here / "pyproject.toml", "--exclude=*.ipynb", root]
    maven: list[str | Path] = [find_maven(), "-B", "--no-transfer-progress"]
    maven += ["-Dmaven.javadoc.skip", "-Dmaven.source.skip"]  # CI builds these as it installs
    return [
        _Step("ruff check", here, [*ruff, "check", *everywhere]),
        _Step("ruff format", here, [*ruff, "format", "--check", *everywhere]),
        _Step("mypy", here, python_command(layout, "-m", "mypy")),
        _Step("launcher, kernel and browser", here, python_command(layout, "-m", "pytest")),
        _Step(
            "Java", root, [*maven, "spotless:check", "checkstyle:check", "verify", "-Dapi=check"]
        ),
    ]

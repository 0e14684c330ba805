"""The `test` command: every linter and test of the project."""

import subprocess
import time
from pathlib import Path

from assimilab.layout import Layout
from assimilab.python_env import python_command
from assimilab.status import duration
from assimilab.toolchain import Jdk, find_maven


def run_all(layout: Layout, jdk: Jdk) -> int:
    """Runs each step, also after one has failed, and returns the exit code."""
    # The tests must not depend on the scale, seed or store that their user works with.
    environment = {
        name: value
        for name, value in jdk.maven_environment().items()
        if not name.startswith("ASSIMILAB_")
    }
    environment["RUFF_CACHE_DIR"] = str(layout.cache / "ruff")
    environment["MYPY_CACHE_DIR"] = str(layout.cache / "mypy")
    report, failures = [], 0
    for name, folder, command in _steps(layout):
        print(f"\n== {name}", flush=True)
        started = time.monotonic()
        code = subprocess.call(command, cwd=folder, env=environment, stdin=subprocess.DEVNULL)
        failures += code != 0
        verdict = "FAILED" if code else "ok"
        report.append(f"{verdict:<7}{name} ({duration(time.monotonic() - started)})")
    print("", *report, sep="\n")
    return 1 if failures else 0


def _steps(layout: Layout) -> list[tuple[str, Path, list[str | Path]]]:
    here, root = layout.environment, layout.root
    ruff = python_command(layout, "-m", "ruff")
    # Ruff covers any Python in the checkout, but a notebook's cells are Java.
    everywhere: list[str | Path] = ["--config", here / "pyproject.toml", "--exclude=*.ipynb", root]
    maven: list[str | Path] = [find_maven(), "-B", "--no-transfer-progress"]
    maven += ["-Dmaven.javadoc.skip", "-Dmaven.source.skip"]  # CI builds these as it installs
    return [
        ("ruff check", here, [*ruff, "check", *everywhere]),
        ("ruff format", here, [*ruff, "format", "--check", *everywhere]),
        ("mypy", here, python_command(layout, "-m", "mypy")),
        ("Java", root, [*maven, "spotless:check", "checkstyle:check", "verify", "-Dapi=check"]),
        ("launcher, kernel and browser", here, python_command(layout, "-m", "pytest")),
    ]

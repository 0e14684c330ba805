"""What the tests share: a checkout to launch, and notebooks to give it."""

import os
import shutil
import subprocess
import sys
import time
from contextlib import contextmanager, suppress

import nbformat
import psutil
import pytest

from assimilab.layout import WINDOWS, Layout

REAL = Layout.of_checkout()
CLAIMS_HEADER = "id,source,claim,published,measured,spread,trials,verdict\n"
LONG_COMPUTATION = """
Twin.of(Lorenz96.standard()).observe(Observations.all().every(0.05).noise(1.0))
    .cycles(20_000).seed(1).assimilate(Etkf.members(300))"""

posix_only = pytest.mark.skipif(WINDOWS, reason="needs signals or shell scripts")


class Checkout(Layout):
    """A copy of the launcher in a folder of the test's own."""

    @classmethod
    def at(cls, root):
        ignore = shutil.ignore_patterns("tests", "__pycache__", ".*")
        shutil.copytree(REAL.environment, root / "environment", ignore=ignore)
        (root / "notebooks").mkdir()
        return cls(root)

    @contextmanager
    def started(self, *arguments, cwd=None, **variables):
        """The running launcher. Whatever it started ends with the block."""
        environment = {
            name: str(v) for name, v in (os.environ | variables).items() if v is not None
        }
        with subprocess.Popen(
            [sys.executable, self.launcher, *arguments],
            cwd=cwd or self.root.parent,
            env=environment | {"PYTHONIOENCODING": "utf-8"},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            errors="replace",
        ) as process:
            try:
                yield process
            finally:
                if process.poll() is None:
                    for child in psutil.Process(process.pid).children(recursive=True):
                        with suppress(psutil.NoSuchProcess):
                            child.kill()
                    process.kill()

    def lab(self, *arguments, **options):
        """The launcher's exit code and all that it printed."""
        with self.started(*arguments, **options) as process:
            printed, _ = process.communicate(timeout=600)
        return process.returncode, printed


def notebook_of(*sources):
    return nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(s) for s in sources])


def write_notebook(path, *sources):
    path.parent.mkdir(parents=True, exist_ok=True)
    nbformat.write(notebook_of(*sources), path)
    return path


def write_program(path, script):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"#!/bin/sh\n{script}\n")
    path.chmod(0o755)


def wait_until(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, f"still waiting after {seconds} s"
        time.sleep(0.05)
    return value


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True

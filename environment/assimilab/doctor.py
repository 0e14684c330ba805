"""The `doctor` command. It looks and reports, and installs nothing."""

import importlib.metadata
import json
import os
import platform
import re
import shutil
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from assimilab import __version__, library, python_env, spark
from assimilab.errors import LabError
from assimilab.kernel import java_flags
from assimilab.layout import Installed, Layout
from assimilab.processes import capture
from assimilab.settings import Settings
from assimilab.toolchain import Jdk, find_jdk, find_maven

_OLDEST_MAVEN = (3, 6, 3)
_BYTES_NEEDED = 10**9
# What GaussianProbe prints on the JDK that made the committed outputs and the recorded runs.
_REFERENCE_JDK = "17.0.15"
_FEW, _FEW_HASH = 100_000, "544bc05ae00ea188"
_MANY, _MANY_HASH = 20_000_000, "b5eef957c54d6a0b"


class _PendingError(Exception):
    """Something that is missing, and that the next start will supply by itself."""


class _NoteworthyError(Exception):
    """Something that the user should know, and that does not keep the lab from working."""


def examine(layout: Layout) -> int:
    """Prints a line for each check, and returns the exit code."""
    verdicts: dict[str, str] = {}

    def check(name: str, probe: Callable[[], str], needs: tuple[str, ...] = ()) -> None:
        if any(verdicts.get(other) != "ok" for other in needs):
            return
        try:
            verdicts[name], detail = "ok", probe()
        except _PendingError as pending:
            verdicts[name], detail = "later", f"{pending}; the next start sees to it"
        except _NoteworthyError as note:
            verdicts[name], detail = "note", str(note)
        except (LabError, OSError) as error:
            verdicts[name], detail = "WRONG", str(error)
        print(f"{verdicts[name]:<7}{name:<12}{detail}", flush=True)

    check("Python", lambda: _python(layout))
    check("JDK", lambda: _describe(find_jdk()))
    check("Seeds", _seeds, needs=("JDK",))
    if not isinstance(layout, Installed):
        check("Maven", _maven, needs=("JDK",) if shutil.which("mvn") else ())
    check("Folder", lambda: _folder(layout))
    check("Settings", lambda: _settings(layout), needs=("JDK",))
    if os.environ.get("ASSIMILAB_SPARK", "").strip():
        check("Spark", lambda: _spark(layout), needs=("Settings",))
    check("Fonts", _fonts, needs=("JDK",))
    check("JupyterLab", lambda: _jupyter(layout))
    check("Models", lambda: _models(layout), needs=("Settings",))
    check("Library", lambda: _library(layout), needs=("JDK",))
    check("Kernel", lambda: _kernel(layout), needs=("Folder", "Settings", "JupyterLab", "Library"))
    return 1 if "WRONG" in verdicts.values() else 0


def _python(layout: Layout) -> str:
    if not isinstance(layout, Installed):
        python_env.require_venv_module()
    return f"{platform.python_version()} at {sys.executable}"


def _describe(jdk: Jdk) -> str:
    return f"{jdk.version} at {jdk.home}"


def _seeds() -> str:
    """Java does not fix the algorithm of nextGaussian, and its builds have changed it."""
    java, probe = find_jdk().java, Path(__file__).with_name("GaussianProbe.java")
    ran, report = capture([java, probe, str(_FEW), str(_MANY)])
    if not ran:
        raise LabError(f"{java} cannot run a small program: install the JDK again.\n{report}")
    reference = f"Java {_REFERENCE_JDK}, which made the notebooks' outputs"
    if f"{_FEW} draws: {_FEW_HASH}" not in report:
        raise _NoteworthyError(
            f"this JDK draws other Gaussian numbers than {reference}. Your scores will differ from "
            "those, as with another seed, and trials stored under another JDK are computed again. "
            f"For the same numbers, install Java {_REFERENCE_JDK} or a later update of 17."
        )
    if f"{_MANY} draws: {_MANY_HASH}" not in report:
        raise _NoteworthyError(
            f"this JDK draws the same Gaussian numbers as {reference}, but about one draw in some "
            "millions shifts all that follow. Most short runs agree, and long ones differ as with "
            "another seed. Trials stored under another JDK are computed again."
        )
    return f"give the same Gaussian numbers as on {reference}"


def _maven() -> str:
    maven = find_maven()
    _, report = capture([maven, "-B", "--version"], find_jdk().maven_environment())
    version = re.search(r"Apache Maven (\d+)\.(\d+)\.(\d+)", report)
    if version is None:
        raise LabError(f"{maven} does not start: install Maven again.")
    if tuple(map(int, version.groups())) < _OLDEST_MAVEN:
        oldest = ".".join(map(str, _OLDEST_MAVEN))
        raise LabError(f"{version[0]} is too old: install {oldest} or later.")
    return f"{'.'.join(version.groups())} at {maven}"


def _folder(layout: Layout) -> str:
    layout.require_usable()
    nearest = layout.nearest_to_state()
    free = shutil.disk_usage(nearest).free
    if free < _BYTES_NEEDED:
        raise LabError(f"only {free / 1e6:.0f} MB are free at {nearest}: make room for 1 GB.")
    return f"{layout.state}, {free / 1e9:.0f} GB free"


def _settings(layout: Layout) -> str:
    settings, jdk = Settings.read(layout), find_jdk()
    started, report = capture([jdk.java, *java_flags(layout, jdk, settings), "-version"])
    if not started:
        raise LabError(
            f"Java refuses the kernel's options ({' '.join(report.split())[:200]}): "
            "check ASSIMILAB_JAVA_OPTIONS and ASSIMILAB_HEAP."
        )
    return f"{settings.scale} scale, seed shift {settings.seed}, store at {settings.store}"


def _spark(layout: Layout) -> str:
    master = Settings.read(layout).spark
    spark.require_reachable(master)
    return f"{master}, with {spark.named_home() or 'a Spark that is downloaded on first use'}"


def _fonts() -> str:
    probe = Path(__file__).with_name("FontProbe.java")
    if not capture([find_jdk().java, "-Djava.awt.headless=true", probe])[0]:
        raise LabError(
            "Java cannot draw text, so charts will fail: install fonts "
            "(Debian, Ubuntu: apt install fontconfig fonts-dejavu-core libharfbuzz0b)."
        )
    return "Java can draw text"


def _jupyter(layout: Layout) -> str:
    if isinstance(layout, Installed):
        try:
            version = importlib.metadata.version("jupyterlab")
        except importlib.metadata.PackageNotFoundError as error:
            raise LabError("it is missing: install assimilab again.") from error
        return f"{version}, with {layout.kernel_jar}"
    if not python_env.is_ready(layout, "lab"):
        raise _PendingError("not installed, unfinished or out of date")
    return f"installed in {layout.venv}"


def _models(layout: Layout) -> str:
    """The Python that runs a user's models, and what it has for them."""
    python = Settings.read(layout).python
    if python == str(layout.python) and not (
        isinstance(layout, Installed) or python_env.is_ready(layout, "lab")
    ):
        raise _PendingError("the lab's Python, which runs Python models, is not ready")
    code = (
        "import importlib.util as u, sys, numpy; assert sys.version_info >= (3, 10), sys.version;"
        "print('NumPy', numpy.__version__, *filter(u.find_spec, sys.argv[1:]))"
    )
    worked, report = capture([python, "-c", code, "jax", "torch", "onnxruntime"])
    last = report.strip().rpartition("\n")[2]
    if not worked:
        raise LabError(
            f"{python} cannot run Python models ({last}): "
            "set ASSIMILAB_PYTHON to a Python 3.10 or later that has NumPy."
        )
    return f"Python models run in {python}, with {last}"


def _library(layout: Layout) -> str:
    if not library.is_built(layout, find_jdk()):
        raise _PendingError("not built from the present source")
    if isinstance(layout, Installed):
        return f"{__version__} at {layout.jars}"
    return "built from the present source"


def _kernel(layout: Layout) -> str:
    cell = {"cell_type": "code", "source": "Lorenz96.standard()", "metadata": {}, "outputs": []}
    notebook = {
        "nbformat": 4,
        "nbformat_minor": 4,
        "metadata": {},
        "cells": [cell | {"execution_count": None}],
    }
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "doctor.ipynb"
        path.write_text(json.dumps(notebook), encoding="utf-8")
        run = ["run", "--spark=", "--out", folder]  # Spark might have to be downloaded
        worked, report = capture([sys.executable, layout.launcher, *run, path])
    if not worked:
        remedy = f"remove {layout.venv} and start again"
        if isinstance(layout, Installed):
            remedy = "install assimilab again"
        raise LabError(f"it cannot run a cell: {remedy}.\n{report.strip()}")
    return "starts and runs a cell"

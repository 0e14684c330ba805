"""The private Python environment, which holds JupyterLab and the kernel's jar, or the peers."""

import importlib.util
import sys
from pathlib import Path
from typing import Literal

from assimilab.errors import LabError, say
from assimilab.files import digest, read_or_empty, remove_tree, write_whole
from assimilab.layout import Installed, Layout
from assimilab.locks import exclusive
from assimilab.processes import capture, child_environment, run_logged

Peer = Literal["JAX", "DAPPER", "reservoirpy", "PyTorch", "NumPy"]
Group = Literal["lab", "dev"] | Peer

PEERS: dict[Group, str] = {
    "JAX": "jax",
    "DAPPER": "dapper",
    "reservoirpy": "reservoirpy",
    "PyTorch": "torch",
    "NumPy": "scipy",
}
"""The package that brings each peer of `bench`."""

_UNFINISHED = "unfinished"
_PURPOSE: dict[Group, str] = {
    "lab": "JupyterLab and the Java kernel",
    "dev": "the linters and test tools",
    **{peer: peer for peer in PEERS},
    "PyTorch": "PyTorch, about 6 GB",
}
_WITNESSES: dict[Group, list[str]] = {
    "lab": ["jupyterlab", "jupyter_client", "nbclient", "nbformat", "numpy", "psutil"],
    "dev": ["mypy", "playwright", "pytest", "ruff", "xarray"],
    **{peer: [package, "numpy", "safetensors"] for peer, package in PEERS.items()},
}


def require_venv_module() -> None:
    if not all(importlib.util.find_spec(name) for name in ("venv", "ensurepip")):
        package = f"python{sys.version_info.major}.{sys.version_info.minor}-venv"
        raise LabError(
            f"this Python has no venv module: install it (Debian, Ubuntu: apt install {package})."
        )


def is_inside(layout: Layout) -> bool:
    return Path(sys.prefix).resolve() == layout.venv.resolve()


def python_command(layout: Layout, *arguments: str | Path) -> list[str | Path]:
    """The private Python, deaf to the user's own packages and speaking UTF-8."""
    if isinstance(layout, Installed):  # which may be among the user's own packages
        return [layout.python, "-E", "-X", "utf8", *arguments]
    return [layout.python, "-E", "-s", "-X", "utf8", *arguments]


def is_ready(layout: Layout, group: Group) -> bool:
    return read_or_empty(_stamp(layout, group)) == _wanted(layout, group) and _whole(layout, group)


def ensure(layout: Layout, group: Group) -> None:
    """Installs a group of requirements unless it is there, whole and up to date."""
    if isinstance(layout, Installed) or is_ready(layout, group):
        return
    with exclusive(layout.state / "venv.lock") as lock:
        if is_ready(layout, group):
            return
        stamps = "*.stamp" if group in PEERS else "lab.stamp"
        if not (any(layout.venv.glob(stamps)) and _has_modules(layout, ["pip"])):
            _create(layout, lock)
        _install(layout, group, lock)


def _create(layout: Layout, lock: int) -> None:
    require_venv_module()
    remove_tree(layout.venv)
    log = layout.logs / "venv.log"
    command: list[str | Path] = [sys.executable, "-I", "-m", "venv", layout.venv]
    if not run_logged(command, log, lock, child_environment(), layout.state):
        raise LabError(f"Python could not make its environment: {_last_line(log)} (see {log}).")


def _install(layout: Layout, group: Group, lock: int) -> None:
    say(f"installing {_PURPOSE[group]} (once; this needs the network)")
    stamp, wanted = _stamp(layout, group), _wanted(layout, group)
    # pip takes a half-written package for a whole one, so after any mishap it must redo them all.
    damaged = read_or_empty(stamp) in (_UNFINISHED, wanted)
    write_whole(stamp, _UNFINISHED)
    command = python_command(layout, "-m", "pip", "install")
    pins = _requirements(layout, group)
    # The peers share one file of pins, from which each takes only what it needs.
    command += ["-c", pins, *_WITNESSES[group]] if group in PEERS else ["-r", pins, "--no-deps"]
    command += ["--no-compile", "--no-input", "--disable-pip-version-check"]
    command += ["--force-reinstall"] if damaged else []
    log = layout.logs / "pip.log"
    if not run_logged(command, log, lock, child_environment(), layout.state):
        raise LabError(
            f"pip could not install {_PURPOSE[group]}: {_last_line(log)}\n"
            f"Check the network and start again. The whole log is {log}"
        )
    write_whole(stamp, wanted)


def _requirements(layout: Layout, group: Group) -> Path:
    return layout.environment / "requirements" / f"{'peers' if group in PEERS else group}.txt"


def _stamp(layout: Layout, group: Group) -> Path:
    return layout.venv / f"{group}.stamp"


def _wanted(layout: Layout, group: Group) -> str:
    return digest([_requirements(layout, group).read_bytes()])


def _whole(layout: Layout, group: Group) -> bool:
    has_kernel = group in PEERS or layout.kernel_jar.is_file()
    return has_kernel and _has_modules(layout, _WITNESSES[group])


def _has_modules(layout: Layout, names: list[str]) -> bool:
    # Asking the environment itself also notices that its Python was upgraded or removed.
    code = "import importlib.util as u, sys; sys.exit(not all(map(u.find_spec, sys.argv[1:])))"
    return capture([layout.python, "-I", "-c", code, *names])[0]


def _last_line(log: Path) -> str:
    return read_or_empty(log).strip().rpartition("\n")[2]

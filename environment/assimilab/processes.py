"""Starting other programs."""

import locale
import os
import signal
import subprocess
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NoReturn

from assimilab.layout import WINDOWS

Command = Sequence[str | Path]


def child_environment() -> dict[str, str]:
    """This process's environment, less what would lead a private Python or a JVM astray."""
    environment = dict(os.environ)
    for name in ("PYTHONPATH", "PYTHONHOME", "PIP_USER", "PIP_TARGET", "PIP_PREFIX"):
        environment.pop(name, None)
    if sys.platform == "linux" and _locale_is_ascii():
        # A JVM takes the encoding of file names from the locale alone: no flag sets it.
        environment["LC_ALL"] = "C.UTF-8"
    return environment


def _locale_is_ascii() -> bool:
    before = locale.setlocale(locale.LC_ALL)
    try:
        locale.setlocale(locale.LC_ALL, "")
        return locale.setlocale(locale.LC_CTYPE) in ("C", "POSIX")
    except locale.Error:
        return True
    finally:
        locale.setlocale(locale.LC_ALL, before)


def capture(command: Command, environment: Mapping[str, str] | None = None) -> tuple[bool, str]:
    """Whether a short command succeeded, and all that it printed."""
    try:
        done = subprocess.run(
            command,
            env=environment or child_environment(),
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            timeout=120,
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        return False, str(error)
    text = done.stdout.decode("mbcs", "replace") if WINDOWS else os.fsdecode(done.stdout)
    return done.returncode == 0, text


def run_logged(
    command: Command, log: Path, lock: int, environment: Mapping[str, str], cwd: Path
) -> bool:
    """Runs a step of the set-up into a log, and says whether it succeeded.

    The step shares `lock`, so that it still keeps others out if it outlives a killed launcher.
    """
    log.parent.mkdir(parents=True, exist_ok=True)
    with log.open("wb") as output:
        done = subprocess.run(
            command,
            cwd=cwd,
            env=environment,
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=subprocess.STDOUT,
            pass_fds=() if WINDOWS else (lock,),
        )
    return done.returncode == 0


def become(command: Command, environment: Mapping[str, str]) -> NoReturn:
    """Hands this process over to a command, with its signals and its exit code."""
    sys.stdout.flush()
    if WINDOWS:
        # Windows has no exec. The console sends Ctrl-C to the child too, so just wait for it.
        signal.signal(signal.SIGINT, lambda *_: None)
        sys.exit(subprocess.call(command, env=environment))
    os.execve(command[0], tuple(command), environment)

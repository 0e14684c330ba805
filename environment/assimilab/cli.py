"""The command line."""

import argparse
import io
import sys
from collections.abc import Callable
from pathlib import Path

from assimilab import catalogue, checks, doctor, library, python_env, server
from assimilab.errors import LabError, say
from assimilab.kernel import Kernel
from assimilab.layout import Layout
from assimilab.processes import become, child_environment
from assimilab.settings import SCALES, Settings
from assimilab.toolchain import Jdk, find_jdk, find_maven

_HELP = """\
usage: lab [JUPYTERLAB ARGUMENTS]   set up what is missing, then open JupyterLab
       lab run [NOTEBOOK...]        run notebooks without a browser (see lab run --help)
       lab test                     run the linters and the tests
       lab doctor                   say what is missing or wrong, and how to mend it

Settings: ASSIMILAB_SCALE, ASSIMILAB_SEED, ASSIMILAB_STORE, ASSIMILAB_HEAP and
ASSIMILAB_JAVA_OPTIONS. See docs/environment.md."""


def main() -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        return _dispatch(Layout.of_checkout(), sys.argv[1:])
    except LabError as error:
        say(str(error))
    except OSError as error:
        say(f"{error.filename}: {error.strerror}." if error.filename else str(error))
    except KeyboardInterrupt:
        say("stopped.")
        return 130
    return 1


def _dispatch(layout: Layout, arguments: list[str]) -> int:
    commands: dict[str, Callable[[Layout, list[str]], int]] = {
        "run": _run,
        "test": _test,
        "doctor": _doctor,
        "kernel": _kernel,
    }
    first = arguments[0] if arguments else "-"
    if first in commands:
        return commands[first](layout, arguments[1:])
    if first in ("-h", "--help", "help"):
        print(_HELP)
        return 0
    if not first.startswith("-") and not Path(first).exists():
        raise LabError(f"{first!r} is neither a command nor a file: try run, test or doctor.")
    return _open(layout, arguments)


def _set_up(layout: Layout) -> Jdk:
    """Finds every tool before the first download, then makes the Python environment."""
    layout.require_usable()
    jdk = find_jdk()
    if not library.is_built(layout, jdk):
        find_maven()
    python_env.ensure(layout, "lab")
    return jdk


def _open(layout: Layout, arguments: list[str]) -> int:
    settings = Settings.read(layout)
    library.ensure(layout, _set_up(layout))
    server.open_lab(layout, settings, arguments)


def _kernel(layout: Layout, arguments: list[str]) -> int:
    parser = argparse.ArgumentParser("lab kernel", description="What Jupyter starts as a kernel.")
    parser.add_argument("connection_file")
    connection_file = parser.parse_args(arguments).connection_file
    kernel = Kernel.prepare(layout, find_jdk(), Settings.read(layout))
    become([*kernel.command, connection_file], kernel.environment)


def _run(layout: Layout, arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(
        "lab run",
        description="Runs notebooks without a browser. Fails if a cell or a claim does.",
    )
    parser.add_argument("--scale", choices=SCALES, help="default: ASSIMILAB_SCALE, or classroom")
    parser.add_argument("--out", type=Path, metavar="DIR", help="default: out in the checkout")
    parser.add_argument(
        "notebooks", nargs="*", metavar="NOTEBOOK", help="a path or a stem (default: all)"
    )
    options = parser.parse_intermixed_args(arguments)
    settings = Settings.read(layout, options.scale)
    notebooks = catalogue.select(layout.notebooks, options.notebooks)
    out = (options.out or layout.out).absolute()
    if out.exists() and not out.is_dir():
        raise LabError(f"{out} is a file: give --out a folder.")
    for path in notebooks:
        if options.out is None and path.parent.resolve() == out.resolve():
            raise LabError(f"{path} would be overwritten: say where to write with --out.")

    if not python_env.is_inside(layout):
        _set_up(layout)
        again = python_env.python_command(layout, layout.launcher, "run", *arguments)
        become(again, child_environment())
    from assimilab import runner  # needs the private environment

    out.mkdir(parents=True, exist_ok=True)
    return runner.run(layout, Kernel.prepare(layout, find_jdk(), settings), notebooks, out)


def _test(layout: Layout, arguments: list[str]) -> int:
    argparse.ArgumentParser("lab test", description=checks.__doc__).parse_args(arguments)
    find_maven()
    jdk = _set_up(layout)
    python_env.ensure(layout, "dev")
    library.ensure(layout, jdk)
    return checks.run_all(layout, jdk)


def _doctor(layout: Layout, arguments: list[str]) -> int:
    argparse.ArgumentParser("lab doctor", description=doctor.__doc__).parse_args(arguments)
    return doctor.examine(layout)

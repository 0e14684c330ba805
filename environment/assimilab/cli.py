"""The command line."""

import argparse
import io
import sys
from collections.abc import Callable
from contextlib import nullcontext
from pathlib import Path

from assimilab import (
    __version__,
    bench,
    catalogue,
    checks,
    doctor,
    library,
    python_env,
    reproduction,
    server,
    spark,
    store,
    workspace,
)
from assimilab.errors import PROGRAM, LabError, say
from assimilab.files import write_whole
from assimilab.kernel import Kernel
from assimilab.layout import Installed, Layout
from assimilab.processes import become, child_environment
from assimilab.settings import SCALES, Settings
from assimilab.toolchain import Jdk, find_jdk, find_maven

_COMMANDS = {
    "[JUPYTERLAB ARGUMENTS]": "open JupyterLab",
    "run [NOTEBOOK...]": "run notebooks without a browser",
    "grade FOLDER": "run students' notebooks, and write their marks as CSV",
    "export [NOTEBOOK...]": "write notebooks as a web site, and their figures as files",
    "new DIR": "copy the notebooks and the manual, for you to edit",
    "install-kernel": "offer the kernel to your own Jupyter or VS Code",
    "clear-store": "remove the stored trials, so that sweeps compute them again",
    "cluster start|stop": "run a Spark master and two workers on this machine",
    "cluster measure": "time what Spark adds to a cycle of forecasts",
    "bench [CASE...]": "time the library beside JAX and other Python tools",
    "report": "write docs/reproduction.md from the recorded runs at paper scale",
    "test": "run the linters and the tests; if installed, test the installation",
    "doctor": "say what is missing or wrong, and how to mend it",
}
_SETTINGS = """\
Each command has a --help. Settings: ASSIMILAB_SCALE, ASSIMILAB_SEED, ASSIMILAB_STORE,
ASSIMILAB_STORE_LIMIT, ASSIMILAB_SPARK, ASSIMILAB_PYTHON, ASSIMILAB_HEAP, ASSIMILAB_JAVA_OPTIONS
and, if installed, ASSIMILAB_HOME."""


def main() -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        return _dispatch(Layout.current(), sys.argv[1:])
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
        "grade": _grade,
        "export": _export,
        "new": _new,
        "install-kernel": _install_kernel,
        "clear-store": _clear_store,
        "cluster": _cluster,
        "bench": _bench,
        "report": _report,
        "test": _test,
        "doctor": _doctor,
        "kernel": _kernel,
    }
    first = arguments[0] if arguments else "-"
    if first in commands:
        return commands[first](layout, arguments[1:])
    if first in ("-h", "--help", "help"):
        lines = [f"{PROGRAM} {usage:<25}{purpose}" for usage, purpose in _COMMANDS.items()]
        print("usage: " + "\n       ".join(lines), _SETTINGS, sep="\n\n")
        print(f"See {layout.root / 'docs/environment.md'}")
        return 0
    if first == "--version":
        print(f"assimilab {__version__}")
        return 0
    if not first.startswith("-") and not Path(first).exists():
        known = ", ".join(name for name in commands if name != "kernel")
        raise LabError(f"{first!r} is neither a command nor a file: try one of {known}.")
    return _open(layout, arguments)


def _set_up(layout: Layout) -> Jdk:
    """Finds every tool before the first download, then makes the Python environment."""
    layout.require_usable()
    jdk = find_jdk()
    if not library.is_built(layout, jdk):
        find_maven()
    python_env.ensure(layout, "lab")
    return jdk


def _enter(layout: Layout, *command: str, java: bool = True) -> None:
    """Returns only in a Python that has our requirements: any other hands the command over."""
    if java:
        layout.require_usable()
    if not python_env.is_inside(layout):
        if java:
            _set_up(layout)
        else:
            python_env.ensure(layout, "lab")
        become(python_env.python_command(layout, layout.launcher, *command), child_environment())


def _parser(command: str, description: str | None) -> argparse.ArgumentParser:
    return argparse.ArgumentParser(f"{PROGRAM} {command}", description=description)


def _open(layout: Layout, arguments: list[str]) -> int:
    settings = Settings.read(layout)
    if settings.spark:
        spark.require_reachable(settings.spark)
    jdk = _set_up(layout)
    library.ensure(layout, jdk)
    if settings.spark:
        spark.Spark.prepare(layout, jdk)
    server.open_lab(layout, settings, arguments)


def _kernel(layout: Layout, arguments: list[str]) -> int:
    parser = _parser("kernel", "What Jupyter starts as a kernel.")
    parser.add_argument("connection_file")
    connection_file = parser.parse_args(arguments).connection_file
    kernel = Kernel.prepare(layout, find_jdk(), Settings.read(layout))
    become([*kernel.command, connection_file], kernel.environment)


def _run(layout: Layout, arguments: list[str]) -> int:
    parser = _parser("run", "Runs notebooks without a browser. Fails if a cell or a claim does.")
    parser.add_argument("--scale", choices=SCALES, help="default: ASSIMILAB_SCALE, or classroom")
    parser.add_argument(
        "--spark", metavar="MASTER", help="for sweeps and forecasts, such as spark://HOST:7077"
    )
    parser.add_argument(
        "--fresh", action="store_true", help="compute every trial, and leave the store as it is"
    )
    parser.add_argument(
        "--out", type=Path, metavar="DIR", help=f"default: {layout.out}".replace("%", "%%")
    )
    parser.add_argument(
        "notebooks", nargs="*", metavar="NOTEBOOK", help="a path or a stem (default: all)"
    )
    options = parser.parse_intermixed_args(arguments)
    settings = Settings.read(layout, options.scale, options.spark)
    notebooks = catalogue.select(workspace.notebooks(layout), options.notebooks)
    out = _out_folder(layout, options.out or layout.out)
    for path in notebooks:
        if options.out is None and path.parent.resolve() == out.resolve():
            raise LabError(f"{path} would be overwritten: say where to write with --out.")
    if settings.spark:
        spark.require_reachable(settings.spark)

    _enter(layout, "run", *arguments)
    from assimilab import runner  # needs the private environment

    out.mkdir(parents=True, exist_ok=True)
    fresh = options.fresh or store.checks_the_project(layout, settings, notebooks)
    with store.empty(layout, settings) if fresh else nullcontext(settings) as used:
        return runner.run(layout, Kernel.prepare(layout, find_jdk(), used), notebooks, out)


def _clear_store(layout: Layout, arguments: list[str]) -> int:
    _parser("clear-store", "Removes the stored trials from ASSIMILAB_STORE.").parse_args(arguments)
    print(store.clear(Settings.read(layout).store))
    return 0


def _grade(layout: Layout, arguments: list[str]) -> int:
    parser = _parser(
        "grade",
        "Grades the labs in a folder and its subfolders into a CSV file. This runs the students' "
        "code with your rights and no sandbox: use an account or a machine that holds nothing of "
        "value. See docs/teaching.md.",
    )
    parser.add_argument("folder", type=Path, metavar="FOLDER")
    parser.add_argument("--out", type=Path, metavar="FILE", help="default: out/grades.csv")
    parser.add_argument(
        "--timeout", type=float, default=60, metavar="SECONDS", help="for each cell (default: 60)"
    )
    options = parser.parse_args(arguments)
    settings = Settings.read(layout, "classroom", spark="")
    folder = options.folder.expanduser().absolute()
    out = (options.out or layout.out / "grades.csv").expanduser().absolute()
    layout.require_writable(out)
    if not folder.is_dir():
        raise LabError(f"{folder} is not a folder: name the one that holds the notebooks.")
    if not (notebooks := catalogue.all_notebooks(folder)):
        raise LabError(f"there are no notebooks in {folder}: unpack any archives first.")
    if out.suffix.lower() != ".csv" or out.is_dir():
        raise LabError(f"give --out a file whose name ends in .csv, not {out}.")
    if not 1 <= options.timeout <= 86400:
        raise LabError(f"--timeout is {options.timeout:g}: give 1 to 86400 seconds.")

    _enter(layout, "grade", *arguments)
    from assimilab.grading import Grader  # needs the private environment

    kernel = Kernel.prepare(layout, find_jdk(), settings)
    grader = Grader(kernel, folder, layout.logs / "kernel-grade.log", options.timeout)
    return grader.grade_all(sorted(notebooks), out)


def _export(layout: Layout, arguments: list[str]) -> int:
    parser = _parser("export", "Writes notebooks, as last saved, as a site that needs no network.")
    parser.add_argument("--out", type=Path, metavar="DIR", help="default: site in run's folder")
    parser.add_argument("--title", default="assimilab", help="the heading of the index")
    parser.add_argument(
        "notebooks", nargs="*", metavar="NOTEBOOK", help="a path or a stem (default: all)"
    )
    options = parser.parse_intermixed_args(arguments)
    home = workspace.notebooks(layout)
    notebooks = catalogue.select(home, options.notebooks)
    out = _out_folder(layout, options.out or layout.out / "site")
    _enter(layout, "export", *arguments, java=False)
    from assimilab import website  # needs the private environment

    print(website.export(notebooks, home, out, options.title))
    return 0


def _out_folder(layout: Layout, path: Path) -> Path:
    out = path.absolute()
    layout.require_writable(out)
    if out.exists() and not out.is_dir():
        raise LabError(f"{out} is a file: give --out a folder.")
    return out


def _new(layout: Layout, arguments: list[str]) -> int:
    parser = _parser("new", "Copies the notebooks and the manual. It never replaces a file.")
    parser.add_argument("folder", type=Path, metavar="DIR")
    print(workspace.create(layout, parser.parse_args(arguments).folder.expanduser().absolute()))
    if isinstance(layout, Installed):
        print(f"To open it, start {PROGRAM} in that folder.")
    else:
        print(f"To open it, give that folder to {layout.launcher}")
    return 0


def _install_kernel(layout: Layout, arguments: list[str]) -> int:
    parser = _parser("install-kernel", "Offers the kernel to your own Jupyter or VS Code.")
    parser.add_argument(
        "--prefix", type=Path, metavar="DIR", help="a Python environment (default: for this user)"
    )
    prefix = parser.parse_args(arguments).prefix
    settings = Settings.read(layout)
    _enter(layout, "install-kernel", *arguments)
    from assimilab import registration  # needs the private environment

    jdk = find_jdk()
    library.ensure(layout, jdk)  # or the first start would outlast an editor's patience
    print(registration.install(layout, jdk, settings, prefix))
    return 0


def _cluster(layout: Layout, arguments: list[str]) -> int:
    parser = _parser("cluster", "Runs a Spark master and two workers on this machine's loopback.")
    purposes = "start prints the address; measure times what Spark adds to a cycle of forecasts"
    parser.add_argument("action", choices=("start", "stop", "measure"), help=purposes)
    parser.add_argument("--port", type=int, default=7077, help="default: 7077; 0 takes a free one")
    parser.add_argument("--cores", type=int, help="of each worker (default: half of the machine's)")
    parser.add_argument("--spark", metavar="MASTER", help="to measure another cluster")
    parser.add_argument("--members", type=int, default=40, help="to measure with (default: 40)")
    parser.add_argument("--size", type=int, default=100_000, help="of a state (default: 100000)")
    options = parser.parse_args(arguments)
    if not 2 <= options.members < 2**31:
        raise LabError(f"--members is {options.members}: give 2 or more, and fewer than 2^31.")
    if not 1 <= options.size < 2**31:
        raise LabError(f"--size is {options.size}: give 1 or more, and less than 2^31.")
    if options.cores is not None and not 1 <= options.cores <= 1024:
        raise LabError(f"--cores is {options.cores}: give 1 to 1024.")
    if options.port and not 1024 <= options.port < 65536:
        raise LabError(f"--port is {options.port}: give 1024 to 65535, or 0 for any free port.")
    _enter(layout, "cluster", *arguments, java=options.action != "stop")
    from assimilab import cluster  # needs the private environment

    if options.action == "start":
        print(cluster.start(layout, find_jdk(), options.port, options.cores))
    elif options.action == "measure":
        cluster.measure(layout, find_jdk(), options.spark, options.members, options.size)
    else:
        print(cluster.stop(layout))
    return 0


def _bench(layout: Layout, arguments: list[str]) -> int:
    parser = _parser("bench", "Times the library and its peers. Leave the machine idle meanwhile.")
    parser.add_argument("--out", type=Path, metavar="DIR", help="for the results (default: out)")
    parser.add_argument(
        "--peer",
        action="append",
        default=[],
        metavar="NAME",
        help=f"install and run only this peer; may be repeated: {', '.join(python_env.PEERS)}",
    )
    parser.add_argument("cases", nargs="*", metavar="CASE", help=", ".join(bench.CASES))
    options = parser.parse_intermixed_args(arguments)
    cases = bench.select(options.cases, options.peer)
    if isinstance(layout, Installed):
        raise LabError("the benchmarks are not installed: run environment/lab bench in a checkout.")
    layout.require_usable()
    jdk = find_jdk()
    find_maven()
    return bench.run(layout, jdk, cases, _out_folder(layout, options.out or layout.out))


def _report(layout: Layout, arguments: list[str]) -> int:
    _parser("report", f"Writes {reproduction.PAGE} from data/results.").parse_args(arguments)
    if isinstance(layout, Installed):
        raise LabError(
            "the installed manual cannot change: run environment/lab report in a checkout."
        )
    write_whole(layout.root / reproduction.PAGE, reproduction.page(layout))
    print(f"Wrote {layout.root / reproduction.PAGE}")
    return 0


def _test(layout: Layout, arguments: list[str]) -> int:
    _parser("test", checks.__doc__).parse_args(arguments)
    if isinstance(layout, Installed):
        say("testing the installation; the project's own tests need a checkout")
        start = [
            "--spark=",
            "--out",
            str(layout.cache / "test"),
            str(layout.notebooks / "start.ipynb"),
        ]
        return doctor.examine(layout) or _run(layout, start)
    find_maven()
    jdk = _set_up(layout)
    python_env.ensure(layout, "dev")
    library.ensure(layout, jdk)
    return checks.run_all(layout, jdk)


def _doctor(layout: Layout, arguments: list[str]) -> int:
    _parser("doctor", doctor.__doc__).parse_args(arguments)
    return doctor.examine(layout)

"""The `run` command: notebooks without a browser."""

import textwrap
from pathlib import Path

from assimilab import outputs, recording
from assimilab.errors import LabError
from assimilab.execution import execute
from assimilab.files import write_whole
from assimilab.kernel import Kernel
from assimilab.layout import Layout
from assimilab.status import Status


class _StoppedError(Exception):
    def __init__(self, signal_number: int) -> None:
        self.exit_code = 128 + signal_number


def run(layout: Layout, kernel: Kernel, notebooks: list[Path], out: Path) -> int:
    """Runs each notebook, also after one has failed, and returns the exit code."""
    if kernel.at_paper_scale:
        for path in notebooks:
            print(f"{path.stem}: {recording.estimate(layout, path.stem)}", flush=True)
    failed = []
    for path in notebooks:
        try:
            succeeded = _run_one(layout, kernel, path, out)
        except LabError as error:
            print(f"{path.stem}: FAILED, {error}", flush=True)
            succeeded = False
        except _StoppedError as stop:
            return stop.exit_code
        if not succeeded:
            failed.append(path.stem)
    names = f" ({', '.join(failed)})" if failed else ""
    print(f"{len(notebooks) - len(failed)} ran well, {len(failed)} failed{names}. See {out}")
    return 1 if failed else 0


def _run_one(layout: Layout, kernel: Kernel, path: Path, out: Path) -> bool:
    claims_file = out / f"{path.stem}.claims.csv"
    claims_file.unlink(missing_ok=True)
    notebook = outputs.read(path)
    outputs.clear(notebook)
    status = Status(path.stem)
    try:
        log = layout.logs / f"kernel-{path.stem}.log"
        folder = out if layout.is_read_only(path) else path.parent
        with recording.collecting(kernel, out / f"{path.stem}{recording.ROWS}") as collector:
            outcome = execute(notebook, folder, collector.kernel, log, status)
            collector.complete = not (outcome.error or outcome.stopped_by)
    finally:
        outputs.tidy(notebook)
        kept = outputs.write(notebook, out / f"{path.stem}.ipynb", layout.state / "written")
        status.erase()
        if kept:
            print(f"{path.stem}: the edited notebook that was in the way is now {kept}")
    if outcome.stopped_by:
        print(f"{path.stem}: stopped after {status.elapsed()}; its output so far is in {out}")
        raise _StoppedError(outcome.stopped_by)

    facts = [status.elapsed()]
    if outcome.peak_bytes:
        facts.append(f"peak memory {outcome.peak_bytes / 1e6:.0f} MB")
    problems = [outcome.error] if outcome.error else []
    if claims := outputs.find_claims(notebook):
        write_whole(claims_file, claims.text)
        facts.append(f"claims: {claims.summary()}")
        problems += claims.failures()
    print(f"{path.stem}: {'FAILED' if problems else 'ok'}, {', '.join(facts)}", flush=True)
    for problem in problems:
        print(textwrap.indent(problem, "  "), flush=True)
    return not problems

"""The `grade` command: students' notebooks, run afresh, into a table of marks."""

import os
import re
import signal
import tempfile
from dataclasses import dataclass
from pathlib import Path

from nbformat import NotebookNode

from assimilab import catalogue, grades, outputs
from assimilab.errors import LabError
from assimilab.execution import Outcome, execute
from assimilab.files import write_whole
from assimilab.grades import Grade
from assimilab.kernel import Kernel
from assimilab.status import Status

_MOST_BYTES = 50_000_000
_NOT_GRADED = "not graded"


@dataclass
class Grader:
    """Grades notebooks that lie under `folder`. It only ever reads them."""

    kernel: Kernel
    folder: Path
    log: Path
    cell_seconds: float
    stopped_by: int | None = None

    def grade_all(self, notebooks: list[Path], out: Path) -> int:
        """Writes a row for every notebook, and returns the exit code."""
        out.parent.mkdir(parents=True, exist_ok=True)
        if not os.access(out.parent, os.W_OK):
            raise LabError(f"{out.parent} cannot be written to: name another place with --out.")
        self._name_other_files({*notebooks, out})
        results = []
        for path in notebooks:
            name = path.relative_to(self.folder).as_posix()
            try:
                grade = None if self.stopped_by else self._grade(path, name)
            except KeyboardInterrupt:
                self.stopped_by, grade = signal.SIGINT, None
            if grade:
                print(_printable(f"{name}: {grade.summary()}"), flush=True)
            results.append(grade or Grade(name, _NOT_GRADED, "grading was stopped"))
        if self.stopped_by:
            out = out.with_name(f"{out.stem}.partial.csv")  # an earlier whole table must survive
        write_whole(out, grades.table(results))
        missed = sum(grade.status == _NOT_GRADED for grade in results)
        print(f"{len(results) - missed} of {len(results)} notebooks graded. See {out}")
        return 128 + self.stopped_by if self.stopped_by else int(missed > 0)

    def _name_other_files(self, known: set[Path]) -> None:
        """A student whose work came as a .zip or a .json must not go missing unnoticed."""
        for path in catalogue.visible(self.folder, "*"):
            if path not in known and path.is_file():
                name = path.relative_to(self.folder).as_posix()
                print(_printable(f"{name}: left out, as its name does not end in .ipynb"))

    def _grade(self, path: Path, name: str) -> Grade | None:
        try:
            notebook = _read(path)
        except LabError as error:
            return Grade(name, "broken", str(error).replace(str(path), "it"))
        outputs.clear(notebook)
        status = Status(_printable(name))
        # Else the kernel would take a second cell with the same check for an edit of the first.
        kernel = Kernel(self.kernel.command, self.kernel.environment | {"ASSIMILAB_GRADING": "1"})
        # What a cell saves lands here, and not among the students' files.
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
            try:
                outcome = execute(
                    notebook, Path(scratch), kernel, self.log, status, self.cell_seconds
                )
            except Exception as error:  # whatever one notebook provokes, the rest are graded
                outcome = Outcome(error=f"the kernel's reply is unreadable: {error}", started=True)
            finally:
                status.erase()
        self.stopped_by = outcome.stopped_by
        return None if outcome.stopped_by else self._judge(name, notebook, outcome)

    def _judge(self, name: str, notebook: NotebookNode, outcome: Outcome) -> Grade:
        if not outcome.started:
            return Grade(name, _NOT_GRADED, f"the kernel did not start: see {self.log}")
        cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
        try:
            labs = grades.earned([output for cell in cells for output in cell.outputs])
        except LabError as error:
            return Grade(name, "broken", str(error))
        failed = [
            cell.execution_count
            for cell in cells
            if cell.execution_count not in outcome.overdue
            and any(output.output_type == "error" for output in cell.outputs)
        ]
        events = []
        if outcome.error:
            events.append(("kernel died", outcome.error.partition("\n")[0]))
        if outcome.overdue:
            note = f"stopped {_cells(outcome.overdue)} after {self.cell_seconds:g} s"
            events.append(("timed out", note + (", and gave up" if outcome.abandoned else "")))
        if not labs:
            events.append(("no lab", "no check or progress table ran"))
        if failed:
            events.append(("errors", f"an error in {_cells(failed)}"))
        status = events[0][0] if events else "ok"
        return Grade(name, status, "; ".join(note for _, note in events), labs)


def _read(path: Path) -> NotebookNode:
    if not path.is_file():
        raise LabError("it is not a file")
    if path.stat().st_size > _MOST_BYTES:
        raise LabError(f"it is over {_MOST_BYTES // 10**6} MB: clear its outputs and save it again")
    return outputs.read(path)


def _cells(counts: list[int]) -> str:
    listed = " ".join(f"[{count}]" for count in counts[:10]) + (" ..." if counts[10:] else "")
    return f"cell {listed}" if len(counts) == 1 else f"cells {listed}"


def _printable(text: str) -> str:
    return re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", text)

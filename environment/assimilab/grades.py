"""What a notebook has earned, and the table that says so."""

import csv
import io
from dataclasses import dataclass, field
from typing import Any

from assimilab.errors import LabError

MIME_TYPE = "application/vnd.assimilab.exercises.v1+json"
MIME_FAMILY = "application/vnd.assimilab.exercises."
FORMAT = "assimilab-grades-1"
COLUMNS = [
    *("file", "lab", "status", "passed", "exercises"),
    *("right", "wrong", "not_done", "note", "format"),
]
_STATES = ("passed", "wrong", "not done")

Labs = dict[str, dict[str, str]]
"""The state of each exercise, by lab and by name."""


@dataclass(frozen=True)
class Grade:
    file: str
    status: str
    note: str = ""
    labs: Labs = field(default_factory=dict)

    def rows(self) -> list[list[str | int]]:
        """A row for each lab in the notebook, or one with no marks if none was reached."""
        rows: list[list[str | int]] = []
        for lab, exercises in (self.labs or {"": {}}).items():
            names = [[n for n, state in exercises.items() if state == s] for s in _STATES]
            marks: list[str | int] = [len(names[0]), len(exercises) or "", *map(" ".join, names)]
            rows.append([self.file, lab, self.status, *marks, self.note, FORMAT])
        return rows

    def summary(self) -> str:
        marks = [f"{row[3]} of {row[4]} in {row[1]}" for row in self.rows() if self.labs]
        return ", ".join([*marks, self.status]) + (f" ({self.note})" if self.note else "")


def earned(outputs: list[dict[str, Any]]) -> Labs:
    """The last word on each lab among a run's outputs. Every record covers its whole lab."""
    labs: Labs = {}
    for output in outputs:
        for kind, record in output.get("data", {}).items():
            if kind == MIME_TYPE:
                labs.update(_parse(record))
            elif kind.startswith(MIME_FAMILY):
                raise LabError(f"its checks report {kind}, a newer format: update the launcher.")
    return labs


def _parse(record: dict[str, Any]) -> Labs:
    try:
        exercises = {str(name): state for name, state in record["exercises"]}
        if exercises and all(state in _STATES for state in exercises.values()):
            return {str(record["lab"]): exercises}
    except (KeyError, TypeError, ValueError):
        pass
    raise LabError("it shows a record of exercises that no check has made.")


def table(grades: list[Grade]) -> str:
    """CSV that a spreadsheet opens as UTF-8, and in which it finds no formula."""
    text = io.StringIO()
    # With all text quoted, a ; in a name starts no new cell where that is the separator.
    writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC)
    writer.writerow(COLUMNS)
    for grade in grades:
        for row in grade.rows():
            writer.writerow(_as_text(cell) if isinstance(cell, str) else cell for cell in row)
    return "\N{BYTE ORDER MARK}" + text.getvalue()


def _as_text(cell: str) -> str:
    cell = cell.encode(errors="backslashreplace").decode().replace("\0", " ")
    return f"'{cell}" if cell.lstrip().startswith(("=", "+", "-", "@")) else cell

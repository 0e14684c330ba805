"""Grading a class's notebooks, which are made from the real first lab."""

import csv
import io
import re
import shutil

import nbformat
import pytest
from support import REAL, write_notebook

from assimilab import grades
from assimilab.errors import LabError

GUIDE = REAL.root / "lib/labs/src/main/resources/org/assimilab/labs/chaos/exercises.md"
ALL_PASSED = {"lab": "1-chaos", "exercises": [["LORENZ", "passed"]]}
OPENING = "import static org.assimilab.labs.chaos.ChaosLab.*;\nprogress(LAB);"


def solved(name):
    """The exercise's cell, with the answer that students are shown."""
    guide = GUIDE.read_text(encoding="utf-8")
    answer = re.search(rf"(?s)## {name}:.*?```java\n(.*?)```", guide)[1]
    lab = nbformat.read(REAL.notebooks / "labs/1-chaos.ipynb", 4)
    (check,) = re.findall(rf"(?m)^check\({name},.*", "\n".join(cell.source for cell in lab.cells))
    return answer + check


def rows_of(text):
    return list(csv.DictReader(io.StringIO(text.removeprefix("\ufeff"), newline="")))


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_a_class_is_graded_whatever_its_notebooks_do(moved, tmp_path):
    folder = tmp_path / "handed in"
    write_notebook(
        folder / "=crash.ipynb",
        OPENING,
        solved("DISTANCE"),
        "Runtime.getRuntime().halt(1);",
        solved("SPREAD"),
    )
    (folder / "cut short.ipynb").write_text('{"cells": [')
    mixed = write_notebook(
        folder / "é/1-chaos.ipynb",
        OPENING,
        solved("LORENZ"),
        solved("DISTANCE").replace("sum / a.length", "sum"),
        "this is not Java",
        'Files.writeString(Path.of("1-chaos.ipynb"), "");',
        solved("HORIZON").replace("return times[k]", "return tmies[k]"),
        'while (true) System.out.println("again");',
        solved("SPREAD"),
        solved("SPREAD").replace("{", "", 1),
        "// nothing",
    )
    notebook = nbformat.read(mixed, 4)
    stale = nbformat.v4.new_output("display_data", {grades.MIME_TYPE: ALL_PASSED})
    notebook.cells[-1].update(outputs=[stale], metadata={"tags": ["skip-execution"]})
    nbformat.write(notebook, mixed)
    (folder / ".ipynb_checkpoints").mkdir()
    shutil.copy(mixed, folder / ".ipynb_checkpoints")
    shutil.copy(mixed, folder / "downloaded.ipynb.json")
    before = contents(folder)

    out = tmp_path / "marks/grades.csv"
    code, printed = moved.lab("grade", folder, "--out", out, "--timeout", "8")

    assert code == 0, printed
    assert contents(folder) == before
    assert re.findall(r"(?m)^(.*): left out", printed) == ["downloaded.ipynb.json"]
    crash, cut, mixed = rows_of(out.read_text(encoding="utf-8"))
    assert (crash["file"], crash["status"]) == ("'=crash.ipynb", "kernel died")
    assert (crash["passed"], crash["exercises"], crash["right"]) == ("1", "7", "DISTANCE")
    assert (cut["status"], cut["passed"]) == ("broken", "0")
    assert "not a notebook" in cut["note"]
    assert mixed == {
        "file": "é/1-chaos.ipynb",
        "lab": "1-chaos",
        "status": "timed out",
        "passed": "2",
        "exercises": "7",
        "right": "LORENZ SPREAD",
        "wrong": "DISTANCE HORIZON",
        "not_done": "EULER RUNGE_KUTTA GROWTH_RATE",
        "note": "stopped cell [7] after 8 s; an error in cells [4] [9]",
        "format": "assimilab-grades-1",
    }


@pytest.mark.parametrize(
    ("arguments", "says"),
    [
        (["nowhere"], "not a folder"),
        (["empty"], "no notebooks"),
        (["class", "--out", "class/a.ipynb"], ".csv"),
        (["class", "--timeout", "0"], "--timeout"),
        (["class", "--timeout", "nan"], "--timeout"),
    ],
)
def test_bad_arguments_are_refused_before_any_set_up(bare, tmp_path, arguments, says):
    (tmp_path / "empty").mkdir()
    write_notebook(tmp_path / "class/a.ipynb", "1")
    code, printed = bare.lab("grade", *arguments, cwd=tmp_path)
    assert code == 1
    assert says in printed
    assert not bare.venv.exists()


def test_the_help_warns_that_it_runs_their_code(bare):
    assert "runs the students' code" in " ".join(bare.lab("grade", "--help")[1].split())


@pytest.mark.parametrize("name", ["=1+1", "+1", "-1", "@SUM(A1)", "\t=1", " =1"])
def test_a_formula_stays_text(name):
    (row,) = rows_of(grades.table([grades.Grade(name, "ok", name, {name: {name: "passed"}})]))
    assert {row[column] for column in ("file", "lab", "right", "note")} == {f"'{name}"}


def test_awkward_names_survive():
    names = ['a,"b";c\nd', "\udcff"]
    rows = rows_of(grades.table([grades.Grade(name, "ok") for name in names]))
    assert [row["file"] for row in rows] == [names[0], "\\udcff"]


@pytest.mark.parametrize(
    ("kind", "record", "says"),
    [
        (grades.MIME_TYPE.replace("v1", "v2"), ALL_PASSED, "v2.*newer format"),
        (grades.MIME_TYPE, "passed", "no check has made"),
        (grades.MIME_TYPE, {"lab": "a", "exercises": [["A", "great"]]}, "no check has made"),
    ],
)
def test_other_records_are_refused(kind, record, says):
    with pytest.raises(LabError, match=says):
        grades.earned([{"data": {kind: record}}])

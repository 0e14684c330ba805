"""What a release promised: its commands and flags stay, and its files still open."""

import re
import shutil
from pathlib import Path

import pytest
from support import REAL

from assimilab import grades, website
from assimilab.claims import Claims

FORMATS = Path(__file__).parent / "formats"
RELEASED = {
    "run": ["--scale", "--spark", "--out"],
    "grade": ["--out", "--timeout"],
    "export": ["--out", "--title"],
    "new": [],
    "install-kernel": ["--prefix"],
    "cluster": ["--port", "--cores"],
    "bench": ["--out", "--peer"],
    "report": [],
    "test": [],
    "doctor": [],
}


@pytest.mark.parametrize(("command", "flags"), RELEASED.items())
def test_a_released_command_keeps_its_flags(moved, command, flags):
    code, printed = moved.lab(command, "--help")
    assert code == 0, printed
    assert set(flags) <= set(re.findall(r"--[a-z-]+", printed))


def test_released_claims_still_open():
    text = (FORMATS / "claims-0.1.csv").read_text(encoding="utf-8")
    claims = Claims.parse(text)
    assert [row["claim"] for row in claims.rows] == ['RMSE, "σ"', "Gain"]
    assert claims.summary() == "1 holds, 1 fails"


def test_claims_with_kinds_still_open():
    claims = Claims.parse((FORMATS / "claims-0.2.csv").read_text(encoding="utf-8"))
    assert claims.rows[0]["claim"] == 'RMSE, "σ"'
    assert claims.summary() == (
        "number: 1 holds; ordering: 1 inconclusive, 1 paper-scale, 1 fails; ours: 1 differs"
    )
    assert [line.split()[0] for line in claims.failures()] == ["c"]


def test_grades_are_written_as_released():
    """Teachers' spreadsheets read this file, and nothing of ours does."""
    marks = {"1-chaos": {"step": "passed", "error": "wrong", "growth": "not done"}}
    table = grades.table([grades.Grade("Zoë.ipynb", "ok", labs=marks)])
    assert table.encode() == (FORMATS / "grades-0.1.csv").read_bytes()


def test_a_released_site_is_still_renewed(tmp_path):
    shutil.copy(FORMATS / "site-0.1.json", tmp_path / ".assimilab-site.json")
    for name in ("index.html", "old.html", "mine.html"):
        (tmp_path / name).write_text("before")
    website.export([REAL.notebooks / "labs/1-chaos.ipynb"], REAL.notebooks, tmp_path, "Again")
    assert "Again" in (tmp_path / "index.html").read_text(encoding="utf-8")
    assert not (tmp_path / "old.html").exists()
    assert (tmp_path / "mine.html").read_text() == "before"

"""Recorded runs at paper scale: their rows, the estimate of the time, and the report."""

import gzip
import json
import shutil

import pytest
from support import REAL, write_notebook

from assimilab import outputs, recording, reproduction
from assimilab.claims import KINDS, Claims
from assimilab.errors import LabError
from assimilab.layout import Layout

SWEEP = """
import org.assimilab.papers.howard2023.*;
Sweep.of("σ", List.of(new AllObsTrial(Setting.BASE, 20, 1), new AllObsTrial(Setting.BASE, 20, 2)))
    .run().toString()"""


def write_rows(layout, *entries, version=1):
    lines = [{"format": "assimilab-rows", "version": version}, *entries]
    file = recording.rows_of(layout, "a")
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_bytes(gzip.compress("".join(json.dumps(line) + "\n" for line in lines).encode()))
    return file


def test_only_a_finished_run_leaves_its_rows(moved, tmp_path):
    def run(*cells):
        path = write_notebook(tmp_path / "rows.ipynb", *cells)
        arguments = ("run", "--scale", "paper", "--out", tmp_path / "out", path)
        return moved.lab(*arguments, ASSIMILAB_STORE=tmp_path / "store")

    rows = tmp_path / "out/rows.rows.jsonl.gz"
    code, printed = run(SWEEP)
    assert code == 0, printed
    assert printed.startswith("rows: no time estimate")
    assert recording.sizes(rows)["σ"].trials == 2
    assert recording.sizes(rows)["σ"].core_seconds > 0
    before = rows.read_bytes()
    assert run(SWEEP.replace("σ", "other"), "throw new Error();")[0] == 1
    assert rows.read_bytes() == before
    assert not list(rows.parent.glob(".rows*"))


def test_the_estimate_counts_a_shared_trial_once(tmp_path):
    layout = Layout(tmp_path)
    entries = [
        {"sweep": sweep, "trial": {"seed": seed}, "coreSeconds": 600}
        for sweep, seed in (("x", 1), ("x", 2), ("y", 2))
    ]
    write_rows(layout, *entries)
    assert "(20 min of one core" in recording.estimate(layout, "a")


def test_a_damaged_or_newer_recording_gives_no_estimate(tmp_path):
    layout = Layout(tmp_path)
    file = write_rows(layout, version=3)
    assert "another format or version" in recording.estimate(layout, "a")
    for damaged in (b"text", write_rows(layout).read_bytes()[:-6], gzip.compress(b"\xff")):
        file.write_bytes(damaged)
        assert "is damaged" in recording.estimate(layout, "a")


def test_the_committed_report_is_that_of_the_recorded_runs():
    committed = (REAL.root / reproduction.PAGE).read_text(encoding="utf-8")
    assert committed == reproduction.page(REAL), "run environment/lab report"


@pytest.mark.parametrize("file", sorted(REAL.results.rglob("*.claims.csv")), ids=lambda f: f.name)
def test_recorded_claims_are_of_the_kinds_that_their_notebook_gives(file):
    recorded = {row["id"]: row["kind"] for row in Claims.parse(file.read_text("utf-8")).rows}
    assert set(recorded.values()) <= set(KINDS)
    [notebook] = REAL.notebooks.glob(f"*/{file.name.removesuffix('.claims.csv')}.ipynb")
    for row in outputs.find_claims(outputs.read(notebook)).rows:
        assert row["kind"] == recorded[row["id"]], row["id"]


@pytest.mark.parametrize("verdict", ["fails", "paper-scale", "not-judged"])
def test_the_report_refuses_an_unjudged_or_failing_claim(tmp_path, verdict):
    layout = Layout(tmp_path)
    shutil.copytree(REAL.results, layout.results)
    file = layout.results / "papers/howard2023.claims.csv"
    file.write_bytes(file.read_bytes().replace(b",holds,", f",{verdict},".encode(), 1))
    with pytest.raises(LabError, match=f"allobs-rmse as {verdict}"):
        reproduction.page(layout)

"""The notebook howard2023 is the experiment: its sweeps run the trial that its cells build."""

import re

import nbformat
import pytest
from support import OPTIMISED, REAL

from assimilab import outputs

pytestmark = pytest.mark.slow

# The deprecated trials are a second implementation of the same experiment.
AS_RECORDED = """
var paper = new Setup("s7", 0.3, 100, 1.1, 5);
double recorded(DenseStep step) {
  return new AlternatingTrial(Setting.S7, step, 100, 1).run().value("rmse");
}
System.out.print(List.of(
    allObsTrial(paper, 1).equals(new AllObsTrial(Setting.S7, 150, 1).run()),
    score(paper, shifting(network, 100), 100, 1).value("rmse")
        == recorded(new DenseStep.Learned(network)),
    score(paper, ignoring(100), 100, 1).value("at EnKF steps")
        == recorded(new DenseStep.Ignored())));"""


def tagged(notebook, tag):
    [cell] = [cell for cell in notebook.cells if tag in cell.metadata.get("tags", [])]
    return cell


def test_the_tables_and_the_claims_follow_the_settings(moved, tmp_path):
    notebook = outputs.read(REAL.notebooks / "papers/howard2023.ipynb")
    settings = tagged(notebook, "settings")
    for old, new in [("members = 100;", "members = 50;"), ("noise = 0.3;", "noise = 0.6;")]:
        assert old in settings.source
        settings.source = settings.source.replace(old, new)
    settings.source = settings.source.replace("steps = 40_000;", "steps = 2_000;")
    notebook.cells.append(nbformat.v4.new_code_cell(AS_RECORDED))
    nbformat.write(notebook, tmp_path / "changed.ipynb")

    arguments = ("run", "--out", tmp_path / "out", tmp_path / "changed.ipynb")
    code, printed = moved.lab(*arguments, jit=OPTIMISED, ASSIMILAB_STORE=tmp_path / "store")

    assert code == 0, printed
    assert "no longer judges the paper" in printed
    ran = outputs.read(tmp_path / "out/changed.ipynb")
    table2 = tagged(ran, "table-2").outputs[-1].data["text/plain"]
    assert re.search(r"^s4 +0\.6 +500 ", table2, re.MULTILINE)
    # The error is about a fifth of the noise, so twice the noise gives twice the paper's 0.222.
    claims = {row["id"]: row for row in outputs.find_claims(ran).rows}
    assert 0.35 < float(claims["allobs-rmse"]["measured"]) < 0.7
    assert ran.cells[-1].outputs[0].text == "[true, true, true]"

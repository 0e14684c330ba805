"""Committed notebooks read well unopened."""

import os
import re
import shutil
import subprocess

import pytest
from nbformat.v4 import new_output
from support import REAL, notebook_of

from assimilab import outputs

MOST_LINES = 25
MOST_BYTES = 4_000_000
UNSIGHTLY = {
    "NaN": r"\bNaN\b",
    "an object's address": r"[\w;$]@[0-9a-f]{6,8}\b|\$\$Lambda",
    "a local path": r"(?<![\w.:/<])/(home|root|tmp|Users|var|work|mnt|opt)/|\b[A-Z]:\\\w",
    "a progress bar": r"<progress",
}


def faults(notebook):
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    if [cell.execution_count for cell in cells] != list(range(1, len(cells) + 1)):
        yield "it was not run once from top to bottom"
    for number, cell in enumerate(cells, 1):
        if len(cell.source.splitlines()) > MOST_LINES:
            yield f"cell {number} has over {MOST_LINES} lines"
        if "execution" in cell.metadata:
            yield f"cell {number} carries timings"
        for output in cell.outputs:
            yield from (f"cell {number} shows {fault}" for fault in output_faults(output))
    if any(re.search(UNSIGHTLY["a local path"], cell.source) for cell in notebook.cells):
        yield "a cell names a local path"
    table = outputs.find_claims(notebook)
    yield from table.failures() if table else ()


def output_faults(output):
    if output.output_type == "error" or output.get("name") == "stderr":
        yield "an error or a warning"
    texts = [value for kind, value in output.get("data", {}).items() if kind.startswith("text/")]
    text = "\n".join([output.get("text", ""), *texts])
    text = re.sub(r"base64,[\w+/=]+", "", text)
    yield from (name for name, pattern in UNSIGHTLY.items() if re.search(pattern, text))


def git(*arguments):
    return subprocess.run(["git", *arguments], cwd=REAL.root, capture_output=True).stdout


def committed():
    """The notebooks in Git's index: what a user has since tried out in the lab is no fault."""
    listing = git("ls-files", "-z", "notebooks/*.ipynb") if shutil.which("git") else b""
    assert listing or not os.environ.get("CI"), "CI must check the notebooks, but Git lists none"
    return [os.fsdecode(name) for name in listing.split(b"\0") if name]


@pytest.mark.parametrize("name", committed())
def test_a_committed_notebook(name, tmp_path):
    path = tmp_path / "committed.ipynb"
    path.write_bytes(git("show", f":./{name}"))
    assert path.stat().st_size < MOST_BYTES
    assert list(faults(outputs.read(path))) == []


@pytest.mark.parametrize(
    "output",
    [
        new_output("stream", name="stderr", text="careful"),
        new_output("stream", text="RMSE NaN"),
        new_output("stream", text="saved in /home/me/a.png"),
        new_output("display_data", {"text/plain": "[D@1b6d3586"}),
        new_output("error", ename="E", evalue="", traceback=[]),
    ],
)
def test_the_check_notices(output):
    notebook = notebook_of("1")
    notebook.cells[0].execution_count = 1
    assert list(faults(notebook)) == []
    notebook.cells[0].outputs = [output]
    assert len(list(faults(notebook))) == 1

"""What `run` makes of a notebook's outputs."""

import pytest
from nbformat.v4 import new_output
from support import CLAIMS_HEADER, notebook_of, write_notebook

from assimilab import catalogue, claims, outputs
from assimilab.errors import LabError
from assimilab.status import duration


def showing(*bundles):
    notebook = notebook_of("")
    notebook.cells[0].outputs = [new_output("display_data", bundle) for bundle in bundles]
    return notebook


def test_claims_keep_their_text_and_an_unknown_verdict_fails():
    rows = 'a,Table 2,"one, ""two""\nthree",1,1,0,5,holds\nb,,,,,,,differs\nc,,,1,2,,,hold\n'
    table = claims.Claims.parse(CLAIMS_HEADER + rows)
    assert table.rows[0]["claim"] == 'one, "two"\nthree'
    assert table.summary() == "1 holds, 1 differs, 1 hold"
    assert [line.split()[0] for line in table.failures()] == ["c"]


@pytest.mark.parametrize("text", ["", "id,verdict\na,holds\n", CLAIMS_HEADER + "a,holds\n"])
def test_claims_of_another_shape_are_refused(text):
    with pytest.raises(LabError, match="columns"):
        outputs.find_claims(showing({claims.MIME_TYPE: text}))


def test_claims_of_a_newer_version_are_refused_by_name():
    with pytest.raises(LabError, match=r"claims\.v3"):
        outputs.find_claims(showing({"text/vnd.assimilab.claims.v3+csv": ""}))


def test_claims_of_version_1_are_found_in_a_notebook():
    bundle = {"text/vnd.assimilab.claims.v1+csv": CLAIMS_HEADER + "a,T,c,1,1,,1,holds\n"}
    assert outputs.find_claims(showing(bundle)).summary() == "1 holds"


def test_claims_under_changed_settings_say_so_and_do_not_fail():
    table = claims.Claims.parse(",".join(claims.COLUMNS) + "\na,T,c,1,9,,1,not-judged,number\n")
    assert table.failures() == []
    assert "no longer judges the paper" in table.summary()


def test_progress_bars_go_and_printed_pieces_join():
    notebook = showing({"text/html": "<progress value=1></progress>"}, {"text/plain": ""})
    cell = notebook.cells[0]
    cell.outputs.insert(0, new_output("stream", text="a"))
    cell.outputs += [new_output("stream", text="b"), new_output("stream", name="stderr", text="c")]
    outputs.tidy(notebook)
    assert [output.text for output in cell.outputs] == ["ab", "c"]


def test_an_output_is_replaced_unless_it_was_edited(tmp_path):
    target, records = tmp_path / "a.ipynb", tmp_path / "records"
    assert outputs.write(notebook_of("first"), target, records) is None
    assert outputs.write(notebook_of("second"), target, records) is None
    for edit in ("mine", "mine too"):
        write_notebook(target, edit)
        kept = outputs.write(notebook_of("second"), target, records)
        assert outputs.read(kept).cells[0].source == edit
    assert len(list(tmp_path.glob("*.ipynb"))) == 3


@pytest.mark.parametrize("content", [b"", b"[]", b"{}", b"\xff", b'{"nbformat": 9}'])
def test_a_damaged_notebook_is_named(tmp_path, content):
    (tmp_path / "a.ipynb").write_bytes(content)
    with pytest.raises(LabError, match=r"a\.ipynb is not a notebook"):
        outputs.read(tmp_path / "a.ipynb")


def test_notebooks_are_found_by_stem_or_path_but_not_among_checkpoints(tmp_path):
    paper = write_notebook(tmp_path / "papers/b.ipynb")
    start = write_notebook(tmp_path / "start.ipynb")
    write_notebook(tmp_path / ".ipynb_checkpoints/start-checkpoint.ipynb")
    assert catalogue.select(tmp_path, []) == [start, paper]
    assert catalogue.select(tmp_path, ["b", "b.ipynb", "papers/b", str(paper)]) == [paper]


def test_durations():
    assert [duration(s) for s in (4.4, 59.6, 3725)] == ["4 s", "1 min 00 s", "1 h 02 min"]

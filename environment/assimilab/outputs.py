"""Reading notebooks, and writing them with their outputs so that they are fit to commit."""

import itertools
import warnings
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from assimilab import claims, kernel
from assimilab.errors import LabError
from assimilab.files import digest, read_or_empty, write_whole
from assimilab.status import is_progress_bar


def read(path: Path) -> NotebookNode:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of missing cell ids, which nbformat supplies
            notebook: NotebookNode = nbformat.reads(path.read_text(encoding="utf-8-sig"), 4)
            nbformat.validate(notebook)
    except Exception as error:  # nbformat raises errors of many types on a damaged file
        reason = str(error).partition("\n")[0][:200]
        raise LabError(f"{path} is not a notebook that Jupyter can read: {reason}") from error
    return notebook


def clear(notebook: NotebookNode) -> None:
    """Removes every trace of an earlier run, so that a partial run shows nothing stale."""
    notebook.metadata["kernelspec"] = dict(kernel.IDENTITY)
    notebook.metadata["language_info"] = {
        "name": "java",
        "file_extension": ".jshell",
        "mimetype": "text/x-java-source",
    }
    for cell in notebook.cells:
        cell.metadata.pop("execution", None)
        if cell.cell_type == "code":
            cell.outputs = []
            cell.execution_count = None


def tidy(notebook: NotebookNode) -> None:
    """Drops progress bars and joins the pieces in which printed text arrived."""
    for cell in notebook.cells:
        if cell.cell_type != "code":
            continue
        kept: list[NotebookNode] = []
        for output in cell.outputs:
            if _is_progress(output):
                continue
            if kept and output.output_type == "stream" and kept[-1].get("name") == output.name:
                kept[-1].text += output.text
            else:
                kept.append(output)
        cell.outputs = kept


def _is_progress(output: NotebookNode) -> bool:
    if output.output_type != "display_data":
        return False
    return is_progress_bar(output.data) or not any(output.data.values())


def find_claims(notebook: NotebookNode) -> claims.Claims | None:
    """The last table of claims among the outputs."""
    for cell in reversed(notebook.cells):
        for output in reversed(cell.get("outputs", [])):
            bundle = output.get("data", {})
            for known in claims.MIME_TYPES:
                if known in bundle:
                    return claims.Claims.parse(bundle[known])
            for other in bundle:
                if other.startswith(claims.MIME_FAMILY):
                    raise LabError(f"its claims are {other}, a newer format: update the launcher.")
    return None


def write(notebook: NotebookNode, target: Path, records: Path) -> Path | None:
    """Writes a notebook. If somebody has edited the file in its place, says where that went.

    `records` is a folder that remembers which cells were last written to each target.
    """
    record = records / digest([str(target.resolve())])
    cells = _cells_digest(notebook)
    kept = None
    if target.exists() and _cells_on_disk(target) not in (cells, read_or_empty(record)):
        names = (target.with_name(f"{target.stem}.edited-{n}.ipynb") for n in itertools.count(1))
        kept = target.rename(next(name for name in names if not name.exists()))
    write_whole(target, nbformat.writes(notebook) + "\n")
    write_whole(record, cells)
    return kept


def _cells_digest(notebook: NotebookNode) -> str:
    return digest(cell.source for cell in notebook.cells)


def _cells_on_disk(path: Path) -> str | None:
    try:
        return _cells_digest(read(path))
    except LabError:
        return None

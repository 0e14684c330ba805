"""The `report` command: docs/reproduction.md, from the recorded runs and their notebooks."""

import json
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from assimilab import recording
from assimilab.claims import KINDS, Claims
from assimilab.errors import LabError
from assimilab.layout import Layout

PAGE = "docs/reproduction.md"
_CLAIMS = ".claims.csv"
_REPEATED_SECTIONS = ("What the paper leaves open", "Where we depart", "Misprints")
_KIND_TITLES = {"number": "Numbers", "ordering": "Orderings", "ours": "Ours", "": "Of no kind"}
_OPENING = """\
# Reproduction

This page shows how far we reproduce each paper: every claim that we tested, and every place where
we depart from the paper. The runs use the published sizes and run lengths, often with fewer
repetitions. `environment/lab report` writes the page from
[the recorded runs](../data/results/README.md) and the notebooks, so edit those.

A [claim](claims.md) `holds` if the whole 95% interval of our measurement passes its test, and is
`inconclusive` if only part of it does. It `differs` if we get another result, and have found out
why. Each notebook's table of claims gives the tests. The number after ± is a standard error, and
"Trials" counts the values behind it. A measurement without one is judged by its value alone.

Claims are of three kinds. A `number` tests a published value, and an `ordering` a published
comparison. `ours` is a finding of our own, or our own bound on a result that the paper only plots.
A "gap" is the difference between two scores, and "A less B" means A minus B. In the tables of
departures, a section number refers to our notebook unless the paper is named.
"""
_STUDIES = """\
## Beyond the papers

These are our own studies, each run once with `--scale paper`, which uses more truths than the
classroom scale and often longer runs. Here `differs` means that we missed our aim. Each notebook
explains its method.
"""


def page(layout: Layout) -> str:
    claims = _recorded(layout.results / "papers")
    if not claims:
        raise LabError(
            f"there are no claims in {layout.results}: record a run, as its README says."
        )
    studies = _recorded(layout.results / "studies")
    everything = [*claims.values(), *studies.values()]
    kinds = dict.fromkeys([*KINDS, *(row["kind"] for each in everything for row in each.rows)])
    overview = _table(
        ["Notebook", *(_KIND_TITLES.get(kind, _plain(kind)) for kind in kinds)],
        (
            [_link(folder, stem), *map(judged.tally, kinds)]
            for folder, group in (("papers", claims), ("explore", studies))
            for stem, judged in group.items()
        ),
    )
    parts = [part for stem in claims for part in _paper(layout, stem, claims[stem])]
    return "\n".join([_OPENING, overview, *parts, *_studies(studies)])


def _link(folder: str, stem: str) -> str:
    return f"[`{stem}`](../notebooks/{folder}/{stem}.ipynb)"


def _recorded(folder: Path) -> dict[str, Claims]:
    files = sorted(folder.glob(f"*{_CLAIMS}"))
    return {file.name.removesuffix(_CLAIMS): _claims(file) for file in files}


def _claims(file: Path) -> Claims:
    try:
        claims = Claims.parse(file.read_text(encoding="utf-8"))
    except (LabError, UnicodeDecodeError) as error:
        raise LabError(f"{file} is damaged: {error}") from error
    for row in claims.rows:
        if row["verdict"] not in ("holds", "inconclusive", "differs"):
            raise LabError(
                f"{file} has {row['id']} as {row['verdict']}: record a passing run at paper scale,"
                " with the paper's settings."
            )
    return claims


def _paper(layout: Layout, stem: str, claims: Claims) -> Iterator[str]:
    notebook = json.loads((layout.notebooks / f"papers/{stem}.ipynb").read_text(encoding="utf-8"))
    cells = ["".join(c["source"]) for c in notebook["cells"] if c["cell_type"] == "markdown"]
    yield f"#{cells[0].splitlines()[0]}\n"
    yield _table(
        ["Source", "Claim", "Kind", "Published", "Measured", "Trials", "Verdict"],
        map(_claim_cells, claims.rows),
    )
    yield "### The runs behind them\n"
    yield _table(
        ["Sweep", "Trials", "Minutes of one core"],
        (
            [_plain(label), str(size.trials), f"{size.core_seconds / 60:.1f}"]
            for label, size in recording.sizes(recording.rows_of(layout, stem)).items()
        ),
    )
    for section in re.split(r"^## ", "\n\n".join(cells), flags=re.MULTILINE):
        if section.startswith(_REPEATED_SECTIONS):
            yield f"### {section.strip()}\n"


def _studies(studies: dict[str, Claims]) -> Iterator[str]:
    if studies:
        yield _STUDIES
    for stem, claims in studies.items():
        yield f"### {_link('explore', stem)}\n"
        yield _table(
            ["Source", "Claim", "Kind", "Measured", "Trials", "Verdict"],
            (cells[:3] + cells[4:] for cells in map(_claim_cells, claims.rows)),
        )


def _claim_cells(row: dict[str, str]) -> list[str]:
    spread = f" ± {_number(row['spread'], 2)}" if row["spread"] else ""
    return [
        _plain(row["source"]),
        _plain(row["claim"]),
        _plain(row["kind"]),
        _number(row["published"], 4),
        _number(row["measured"], 3) + spread,
        row["trials"],
        "holds" if row["verdict"] == "holds" else f"**{row['verdict']}**",
    ]


def _number(text: str, digits: int) -> str:
    return f"{float(text):.{digits}g}" if text else ""


def _plain(text: str) -> str:
    return re.sub(r"([\\|<*`\[$])", r"\\\1", " ".join(text.split()))


def _table(header: list[str], rows: Iterable[list[str]]) -> str:
    lines = ["| " + " | ".join(row) + " |\n" for row in (header, *rows)]
    return "".join([lines[0], "|---" * len(header) + "|\n", *lines[1:]])

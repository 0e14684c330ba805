"""`own-data` on other files: only the file's name is changed, and all of it is run again."""

import math
import random
import re
from datetime import date, timedelta
from pathlib import Path

import pytest
from support import OPTIMISED, REAL, Session, kernel_in

from assimilab import outputs

pytestmark = pytest.mark.slow

SERIES = Path(__file__).parent / "series"
FILE = 'DataFolder.file("mauna-loa/co2.csv")'
TUNING = "The likeliest settings"
SKILL = "RMS error of held-out forecasts"


class Reader(Session):
    def shown(self, code):
        contents = [message["content"] for message in self._outputs(code)]
        return [content["data"].get("text/plain", "") for content in contents if "data" in content]


def write_flow(path, factor, blanks):
    """Five years without a trend, with gaps at both ends, a long one and scattered ones."""
    draws = random.Random(1)
    lines = ["day,flow"]
    for week in range(260):
        value = factor * (5 + math.sin(week / 8.3) + draws.gauss(0, 0.3))
        gap = not 3 <= week < 250 or 90 <= week < 140 or draws.random() < 0.1
        if blanks or not gap:
            lines.append(f"{date(2015, 6, 1) + timedelta(weeks=week)},{'' if gap else value}")
    path.write_text("\n".join(lines))


@pytest.fixture(scope="module")
def shown(tmp_path_factory):
    """For each file, the text of what the cells show, up to the cell that has the given words."""
    folder = tmp_path_factory.mktemp("own-data")
    write_flow(folder / "blank.csv", 1e9, blanks=True)
    write_flow(folder / "absent.csv", 1e9, blanks=False)
    write_flow(folder / "tiny.csv", 1e-9, blanks=False)
    rows = (REAL.data / "mauna-loa/co2.csv").read_text().splitlines()
    (folder / "co2.csv").write_text("\n".join(row for row in rows if not row.endswith(",")))
    for name in ("weekly-1.csv", "weekly-2.csv"):
        (folder / name).write_bytes((SERIES / name).read_bytes())
    notebook = outputs.read(REAL.root / "notebooks/explore/own-data.ipynb")
    sources = [cell.source for cell in notebook.cells if cell.cell_type == "code"]
    assert FILE in sources[0]
    last = {"blank": "skill.pdf", "absent": SKILL, "tiny": TUNING, "co2": SKILL}
    last |= {"weekly-1": TUNING, "weekly-2": TUNING}
    texts = {name: [] for name in last}
    with kernel_in(folder, jit=OPTIMISED, kind=Reader) as reader:
        for name, words in last.items():
            for source in sources[: 1 + next(i for i, s in enumerate(sources) if words in s)]:
                texts[name] += reader.shown(source.replace(FILE, f'Path.of("{name}.csv")'))
    return texts


def table(texts, title):
    (text,) = [text for text in texts if text.startswith(title)]
    rows = [re.split(r" {2,}", line.strip()) for line in text.splitlines()[1:]]
    return {row[0]: dict(zip(rows[0], row, strict=True)) for row in rows[1:]}


def test_absent_rows_give_what_blank_ones_do(shown):
    for title in (TUNING, SKILL):
        assert table(shown["absent"], title) == table(shown["blank"], title)
    assert float(table(shown["co2"], SKILL)["8"]["Climatology"]) == pytest.approx(0.959, abs=5e-4)


# The scatter of the two weekly series is that about NumPy's least-squares trend and waves. The
# tolerance is three standard errors of a deviation: from 80 values, or 500 independent ones.
@pytest.mark.parametrize(
    ("name", "scatter", "tolerance"),
    [
        ("blank", 0.3e9, 0.24),
        ("tiny", 0.3e-9, 0.24),
        ("weekly-1", 0.298, 0.095),
        ("weekly-2", 0.515, 0.095),
    ],
)
def test_the_tuned_settings_explain_the_scatter(shown, name, scatter, tolerance):
    best = {setting: float(row["value"]) for setting, row in table(shown[name], TUNING).items()}
    anomaly = best["anomaly noise"] / math.sqrt(1 - math.exp(-2 / best["anomaly's life"]))
    explained = math.hypot(anomaly, best["instrument's error"])
    assert explained == pytest.approx(scatter, rel=tolerance, abs=0)

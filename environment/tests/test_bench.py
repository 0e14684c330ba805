"""The comparison with peers, as far as it goes without installing them."""

import csv
import re
import sys

import pytest

from assimilab import bench
from assimilab.bench import Rival, Timing
from assimilab.errors import LabError

JAX, DAPPER = Rival("JAX", 4, 1e-6), Rival("DAPPER", 50, 1e-3)
OURS = Timing("assimilab", "Java", [1], 0.2)


@pytest.mark.parametrize(
    ("seconds", "says"), [(60, "60 times .* meets"), (40, "40 times .* MISSES")]
)
def test_a_ratio_is_judged_against_its_aim(seconds, says):
    theirs = Timing("DAPPER", "default", [1, seconds, 1000], 0.2)
    assert re.search(says, bench.verdict("etkf", DAPPER, OURS, theirs))


@pytest.mark.parametrize("error", [0.19, 0.21, float("nan")])
def test_a_peer_with_another_error_gives_no_ratio(error):
    with pytest.raises(LabError, match="did not do the same work"):
        bench.verdict("etkf", DAPPER, OURS, Timing("DAPPER", "default", [100], error))


def test_a_peer_counts_in_its_faster_process_and_every_repeat_is_kept(tmp_path):
    report = bench.Report(tmp_path)
    one, both = Timing("JAX", "eigh, one", [5, 9, 4], 0.2), Timing("JAX", "eigh", [3, 7, 6], 0.2)
    report.add("etkf", [JAX, DAPPER], [OURS, both, one], {"DAPPER": LabError("it broke")})
    assert (report.timed, report.failures) == (1, 1)
    assert (tmp_path / "ratios.csv").read_text().split() == [
        "case,peer,peer_seconds,our_seconds",
        "etkf,JAX,5,1",
    ]
    rows = list(csv.reader((tmp_path / "timings.csv").read_text().splitlines()))
    assert rows[-1] == ["etkf", "JAX", "eigh, one", "0.2", "5", "4", "9", "5 9 4"]


def test_peers_can_be_chosen():
    chosen = bench.select([], ["dapper"])
    assert list(chosen) == ["etkf", "letkf", "letkf-4000"]
    assert {rival.peer for rivals in chosen.values() for rival in rivals} == {"DAPPER"}
    assert [rival.peer for rival in bench.select(["etkf-bare"], [])["etkf-bare"]] == ["DAPPER"]
    with pytest.raises(LabError, match="'Julia': give JAX"):
        bench.select([], ["Julia"])
    with pytest.raises(LabError, match="add --peer NumPy"):
        bench.select(["sqg"], ["JAX"])


def test_an_unknown_case_is_refused_before_anything_is_installed(moved):
    code, printed = moved.lab("bench", "enkf")
    assert code == 1
    assert "'enkf'" in printed
    assert "letkf-4000" in printed
    assert not (moved.state / "peers").exists()


def test_a_side_that_dies_is_reported_with_its_log(tmp_path):
    script = "print('ready 1 fast', flush=True); input(); print(2, 0.5, flush=True); input(); 1 / 0"
    log = tmp_path / "side.log"
    with bench._started("JAX", [sys.executable, "-c", script], tmp_path, log) as side:
        failures = bench._take_turns([side])
    assert side.timing == Timing("JAX", "fast", [2], 0.5)
    assert "side.log" in str(failures["JAX"])
    assert "ZeroDivisionError" in log.read_text()

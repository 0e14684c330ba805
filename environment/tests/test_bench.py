"""The comparison with peers, as far as it goes without installing them."""

import re
import sys

import pytest

from assimilab import bench
from assimilab.bench import Timing
from assimilab.errors import LabError


@pytest.mark.parametrize(
    ("seconds", "says"), [(60, "60 times .* meets"), (40, "40 times .* MISSES")]
)
def test_a_ratio_is_judged_against_its_aim(seconds, says):
    assert re.search(says, bench.verdict("etkf", Timing(1, 0.2), Timing(seconds, 0.2)))


@pytest.mark.parametrize("error", [0.19, 0.21, float("nan")])
def test_a_peer_with_another_error_gives_no_ratio(error):
    with pytest.raises(LabError, match="did not do the same work"):
        bench.verdict("etkf", Timing(1, 0.2), Timing(100, error))


def test_an_unknown_case_is_refused_before_anything_is_installed(moved):
    code, printed = moved.lab("bench", "enkf")
    assert code == 1
    assert "'enkf'" in printed
    assert "letkf-4000" in printed
    assert not (moved.state / "peers").exists()


def test_a_side_that_dies_is_reported_with_its_log(tmp_path):
    script = "print('ready fast', flush=True); input(); print(2, 0.5, flush=True); input(); 1 / 0"
    log = tmp_path / "side.log"
    with bench._started([sys.executable, "-c", script], tmp_path, log) as side:
        assert (side.way, side.time()) == ("fast", Timing(2, 0.5))
        with pytest.raises(LabError, match=r"side\.log"):
            side.time()
    assert "ZeroDivisionError" in log.read_text()

"""What a release promised: its commands and flags stay, and its files still open."""

import re
from pathlib import Path

import pytest

from assimilab.claims import Claims

RELEASED = {
    "run": ["--scale", "--spark", "--out"],
    "grade": ["--out", "--timeout"],
    "export": ["--out", "--title"],
    "new": [],
    "install-kernel": ["--prefix"],
    "cluster": ["--port", "--cores"],
    "bench": ["--out"],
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
    text = (Path(__file__).parent / "formats/claims-0.1.csv").read_text(encoding="utf-8")
    claims = Claims.parse(text)
    assert [row["claim"] for row in claims.rows] == ['RMSE, "σ"', "Gain"]
    assert claims.summary() == "1 holds, 1 fails"

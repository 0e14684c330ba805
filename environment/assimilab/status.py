"""Showing in the terminal how far a notebook has got."""

import shutil
import sys
import time
from collections.abc import Mapping, Sequence
from typing import Any

_SECONDS_BETWEEN_LOG_LINES = 30


def duration(seconds: float) -> str:
    minutes, rest = divmod(round(seconds), 60)
    hours, minutes = divmod(minutes, 60)
    if hours:
        return f"{hours} h {minutes:02} min"
    return f"{minutes} min {rest:02} s" if minutes else f"{rest} s"


class Status:
    """One line that a terminal redraws, or a line every half minute in a log."""

    def __init__(self, name: str) -> None:
        self._name = name
        self._started = self._last_line = time.monotonic()
        self._drawn = 0

    def elapsed(self) -> str:
        return duration(time.monotonic() - self._started)

    def show(self, cell: int, cells: int, outputs: Sequence[Mapping[str, Any]]) -> None:
        line = f"{self._name}: cell {cell} of {cells}, {self.elapsed()}{_progress(outputs)}"
        if sys.stderr.isatty():
            self._draw(line[: shutil.get_terminal_size().columns - 1])
        elif time.monotonic() - self._last_line >= _SECONDS_BETWEEN_LOG_LINES:
            self._last_line = time.monotonic()
            print(line, file=sys.stderr, flush=True)

    def erase(self) -> None:
        if self._drawn and sys.stderr.isatty():
            self._draw("")

    def _draw(self, line: str) -> None:
        print(f"\r{line.ljust(self._drawn)}\r", end="", file=sys.stderr, flush=True)
        self._drawn = len(line)


def is_progress_bar(bundle: Mapping[str, Any]) -> bool:
    return "<progress" in bundle.get("text/html", "")


def _progress(outputs: Sequence[Mapping[str, Any]]) -> str:
    for output in reversed(outputs):
        bundle = output.get("data", {})
        if is_progress_bar(bundle):
            return "; " + " ".join(bundle.get("text/plain", "").split())
    return ""

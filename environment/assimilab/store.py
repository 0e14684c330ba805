"""The store of finished trials, which the library fills: starting without it, and clearing it."""

import os
import re
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path

from assimilab.layout import Layout
from assimilab.settings import Settings

_OPENING = b'{"format":"assimilab-trial"'


def checks_the_project(layout: Layout, settings: Settings, notebooks: list[Path]) -> bool:
    """Whether this is CI running the lab's own notebooks, which must compute what they claim."""
    in_ci = os.environ.get("CI", "").lower() not in ("", "0", "false")
    own = any(path.resolve().is_relative_to(layout.notebooks.resolve()) for path in notebooks)
    named = bool(os.environ.get("ASSIMILAB_STORE", "").strip())
    return in_ci and own and not named and settings.scale == "classroom"


@contextmanager
def empty(layout: Layout, settings: Settings) -> Iterator[Settings]:
    """The settings with a store of their own, which is removed afterwards."""
    layout.cache.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=layout.cache, prefix="store-") as folder:
        yield replace(settings, store=Path(folder))


def clear(folder: Path) -> str:
    """Removes the stored trials and nothing else, since a store may be any folder."""
    count = size = 0
    for file in folder.glob("*/*.json"):
        with suppress(FileNotFoundError):  # a kernel may be making room
            if re.fullmatch(r"[0-9a-f]{32}", file.stem) and _is_trial(file):
                size += file.stat().st_size
                file.unlink()
                count += 1
                with suppress(OSError):  # unless it is empty
                    file.parent.rmdir()
    return f"Removed {count} stored trial{'s' * (count != 1)} ({size / 1e6:.1f} MB) from {folder}"


def _is_trial(file: Path) -> bool:
    """An empty file is one that a power cut caught."""
    with file.open("rb") as content:
        return content.read(len(_OPENING)) in (_OPENING, b"")

"""The settings that a user gives through environment variables."""

import os
import re
import shlex
import shutil
import sys
from dataclasses import dataclass
from pathlib import Path

from assimilab.errors import LabError
from assimilab.layout import WINDOWS, Layout

SCALES = ("classroom", "paper")


@dataclass(frozen=True)
class Settings:
    scale: str
    seed: int
    store: Path
    data: Path
    heap: str | None
    java_options: tuple[str, ...]
    spark: str = ""
    """The Spark master that runs sweeps, if any."""
    python: str = sys.executable
    """The interpreter that runs a user's Python models."""

    @staticmethod
    def read(layout: Layout, scale: str | None = None, spark: str | None = None) -> "Settings":
        """Checks every value, so that a bad one is refused before anything starts."""
        scale = scale or _variable("SCALE") or SCALES[0]
        if scale not in SCALES:
            raise LabError(f"ASSIMILAB_SCALE is {scale!r}: set it to classroom or paper.")
        seed = _variable("SEED") or "0"
        if not re.fullmatch(r"[+-]?[0-9]{1,18}", seed):
            raise LabError(
                f"ASSIMILAB_SEED is {seed!r}: set it to a whole number of up to 18 digits."
            )
        heap = _variable("HEAP") or None
        if heap and not re.fullmatch(r"[1-9][0-9]*[gG]|[1-9][0-9]{2,}[mM]", heap):
            raise LabError(f"ASSIMILAB_HEAP is {heap!r}: set it to a size such as 800m or 6g.")
        limit = _variable("STORE_LIMIT")
        if limit and not re.fullmatch(r"[1-9][0-9]{0,5}[kmgKMG]", limit):
            raise LabError(
                f"ASSIMILAB_STORE_LIMIT is {limit!r}: set it to a size such as 500m or 2g."
            )
        # A kernel works in its notebook's folder, so a relative path would wander.
        store = Path(_variable("STORE") or layout.state / "store").expanduser().absolute()
        if store.exists() and not store.is_dir():
            raise LabError(f"ASSIMILAB_STORE is {store}, which is a file: name a folder.")
        layout.require_writable(store)
        options = _java_options(_variable("JAVA_OPTIONS"))
        source = "ASSIMILAB_SPARK" if spark is None else "--spark"
        spark = _variable("SPARK") if spark is None else spark
        if spark and not _is_master(spark):
            raise LabError(
                f"{source} is {spark!r}: set it to a master such as spark://HOST:7077 or local[2]."
            )
        return Settings(scale, int(seed), store, layout.data, heap, options, spark, _python(layout))

    def variables(self) -> dict[str, str]:
        """What the library reads inside the kernel."""
        return {
            "ASSIMILAB_SCALE": self.scale,
            "ASSIMILAB_SEED": str(self.seed),
            "ASSIMILAB_STORE": str(self.store),
            "ASSIMILAB_DATA": str(self.data),
            "ASSIMILAB_SPARK": self.spark,
            "ASSIMILAB_PYTHON": self.python,
        }


def _python(layout: Layout) -> str:
    """Absolute, but with its links kept: a virtual environment is known by the link's place."""
    named = _variable("PYTHON")
    if not named:
        return str(layout.python)
    found = shutil.which(str(Path(named).expanduser()) if named.startswith("~") else named)
    if found is None:
        raise LabError(
            f"ASSIMILAB_PYTHON is {named}, which is no program: "
            "name an interpreter, such as ~/envs/ocean/bin/python."
        )
    return str(Path(found).absolute())


def _java_options(text: str) -> tuple[str, ...]:
    """Splits at spaces outside quotes, and drops the quotes, as the system's shell does."""
    words = shlex.shlex(text, posix=True)
    words.whitespace_split, words.commenters = True, ""
    if WINDOWS:  # there, backslashes and apostrophes are parts of paths
        words.escape, words.quotes = "", '"'
    try:
        return tuple(words)
    except ValueError as error:
        raise LabError(
            f"ASSIMILAB_JAVA_OPTIONS is {text}, which ends within a quotation or after a "
            "backslash: close the quotation, or drop the backslash."
        ) from error


def _is_master(text: str) -> bool:
    if not text.startswith("spark://"):
        return bool(re.fullmatch(r"local(\[([1-9][0-9]*|\*)\])?|yarn|k8s://\S+", text))
    addresses = text.removeprefix("spark://").split(",")
    found = [re.fullmatch(r"(?:[\w.-]+|\[[\w:]+\]):([0-9]{1,5})", one) for one in addresses]
    return all(port and 0 < int(port[1]) < 65536 for port in found)


def _variable(name: str) -> str:
    return os.environ.get(f"ASSIMILAB_{name}", "").strip()

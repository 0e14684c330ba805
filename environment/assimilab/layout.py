"""Where things are. No other module works out a location from its own file."""

import os
from dataclasses import dataclass
from pathlib import Path

from assimilab.errors import LabError

WINDOWS = os.name == "nt"


@dataclass(frozen=True)
class Layout:
    """The folders of a checkout. All that the launcher makes lies under `state` or `out`."""

    root: Path

    @staticmethod
    def of_checkout() -> "Layout":
        return Layout(Path(__file__).resolve().parents[2])

    def require_usable(self) -> None:
        if os.pathsep in str(self.root):
            raise LabError(f"Java cannot work in a path with {os.pathsep!r}: move {self.root}.")

    @property
    def environment(self) -> Path:
        return self.root / "environment"

    @property
    def launcher(self) -> Path:
        return self.environment / "lab"

    @property
    def notebooks(self) -> Path:
        return self.root / "notebooks"

    @property
    def data(self) -> Path:
        return self.root / "data"

    @property
    def out(self) -> Path:
        return self.root / "out"

    @property
    def state(self) -> Path:
        return self.root / ".lab"

    @property
    def logs(self) -> Path:
        return self.state / "logs"

    @property
    def cache(self) -> Path:
        return self.state / "cache"

    @property
    def venv(self) -> Path:
        return self.state / "venv"

    @property
    def python(self) -> Path:
        return self.venv / ("Scripts/python.exe" if WINDOWS else "bin/python")

    @property
    def kernel_jar(self) -> Path:
        return self.venv / "share/jupyter/kernels/java/jjava.jar"

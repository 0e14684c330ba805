"""Where things are. No other module works out a location from its own file."""

import importlib.metadata
import os
import sys
from dataclasses import dataclass
from pathlib import Path

from assimilab.errors import LabError

WINDOWS = os.name == "nt"
BUNDLE = "bundle"
"""The folder of an installed package that stands for the checkout, with jars in place of lib."""


@dataclass(frozen=True)
class Layout:
    """The folders of a checkout. All that the launcher makes lies under `state` or `out`."""

    root: Path

    @staticmethod
    def current() -> "Layout":
        bundle = Path(__file__).resolve().with_name(BUNDLE)
        return Installed(bundle) if bundle.is_dir() else Layout.of_checkout()

    @staticmethod
    def of_checkout() -> "Layout":
        return Layout(Path(__file__).resolve().parents[2])

    def require_usable(self) -> None:
        if os.pathsep in str(self.root):
            raise LabError(f"Java cannot work in a path with {os.pathsep!r}: move {self.root}.")
        nearest = self.nearest_to_state()
        if not (nearest.is_dir() and os.access(nearest, os.W_OK)):
            remedy = "set ASSIMILAB_HOME" if isinstance(self, Installed) else "copy the checkout"
            raise LabError(f"{self.state} cannot be written: {remedy} to a folder of your own.")

    def nearest_to_state(self) -> Path:
        """The state folder, or the one in which it would be made."""
        return next(path for path in (self.state, *self.state.parents) if path.exists())

    def is_read_only(self, path: Path) -> bool:
        """Whether a path is part of an installed package, where nothing may be written."""
        return False

    def require_writable(self, path: Path) -> None:
        if self.is_read_only(path):
            raise LabError(f"{path} is inside the installed package: name a folder of your own.")

    @property
    def environment(self) -> Path:
        return self.root / "environment"

    @property
    def launcher(self) -> Path:
        """The script that starts the command line again, in a checkout or installed."""
        return self.environment / "lab"

    @property
    def notebooks(self) -> Path:
        """The project's own notebooks. `workspace.notebooks` prefers a user's copy of them."""
        return self.root / "notebooks"

    @property
    def data(self) -> Path:
        return self.root / "data"

    @property
    def results(self) -> Path:
        """The recorded runs at paper scale."""
        return self.data / "results"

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


class Peers(Layout):
    """A checkout, with the Python environment of `bench` in the place of the lab's."""

    @property
    def venv(self) -> Path:
        return self.state / "peers"


class Installed(Layout):
    """A package that pip has installed with all it needs. Nothing is set up or built."""

    def is_read_only(self, path: Path) -> bool:
        return path.resolve().is_relative_to(self.root.resolve().parent)

    @property
    def jars(self) -> Path:
        return self.root / "jars"

    @property
    def out(self) -> Path:
        return Path.cwd() / "out"

    @property
    def state(self) -> Path:
        import platformdirs  # a checkout starts without it

        named = os.environ.get("ASSIMILAB_HOME", "").strip()
        if named:
            return Path(named).expanduser().absolute()
        return platformdirs.user_state_path("assimilab", appauthor=False)

    @property
    def venv(self) -> Path:
        return Path(sys.prefix)

    @property
    def python(self) -> Path:
        return Path(sys.executable)

    @property
    def kernel_jar(self) -> Path:
        # Its place depends on how pip was called, so ask pip's record.
        try:
            files = importlib.metadata.files("jjava") or []
        except importlib.metadata.PackageNotFoundError:
            files = []
        for file in files:
            if file.name == "jjava.jar" and (jar := Path(file.locate()).resolve()).is_file():
                return jar
        raise LabError("the package jjava is missing or damaged: install assimilab again.")

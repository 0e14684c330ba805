"""Puts the jars, notebooks, data and manual into the package, which pip builds with Hatch."""

import sys
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

sys.path.insert(0, str(Path(__file__).parent))

from assimilab import library, shipped, spark
from assimilab.errors import LabError
from assimilab.layout import BUNDLE, Layout
from assimilab.toolchain import find_jdk

_CARRIED = ("CITATION.cff", "LICENSE", "README.md", "data", "docs", "environment/lab", "notebooks")
_IN_SDIST = "checkout"
# Maven takes OpenBLAS for the building platform alone, and the wheel's name must say so.
_PLATFORMS = {
    "linux-x86_64": "linux_x86_64",
    "linux-arm64": "linux_aarch64",
    "macosx-x86_64": "macosx_11_0_x86_64",
    "macosx-arm64": "macosx_11_0_arm64",
    "windows-x86_64": "win_amd64",
}


class Bundle(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":
            return  # the command then is the checkout's launcher
        here = Path(self.root).resolve()
        root = here / _IN_SDIST if (here / _IN_SDIST).is_dir() else here.parent
        if not (root / "pom.xml").is_file():
            sys.exit(f"assimilab: {root} has no pom.xml: build the package in a whole checkout.")
        carried = shipped.files(root, *_CARRIED, *spark.SOURCES)
        if self.target_name == "sdist":
            carried += [root / path for path in library.sources(Layout(root))]
            build_data["force_include"] |= _placed(carried, root, _IN_SDIST)
            return

        try:
            jars = library.ensure(Layout(root), find_jdk())
        except LabError as error:
            sys.exit(f"assimilab: {error}")
        built = [path for path in jars.iterdir() if path.is_file()]
        build_data["force_include"] |= _placed(carried, root, f"assimilab/{BUNDLE}")
        build_data["force_include"] |= _placed(built, jars, f"assimilab/{BUNDLE}/jars")
        for classifier, platform in _PLATFORMS.items():
            if any(jar.stem.endswith(classifier) for jar in built):
                build_data |= {"tag": f"py3-none-{platform}", "pure_python": False}


def _placed(files: list[Path], source: Path, target: str) -> dict[str, str]:
    return {str(path): f"{target}/{path.relative_to(source).as_posix()}" for path in files}

"""Turning the names on a command line into notebooks."""

import difflib
from pathlib import Path

from assimilab.errors import LabError


def all_notebooks(folder: Path) -> list[Path]:
    """The notebooks under a folder, shallowest first, without Jupyter's checkpoints."""
    return visible(folder, "*.ipynb")


def visible(folder: Path, pattern: str) -> list[Path]:
    """What matches under a folder and is not hidden, shallowest first."""
    found = [
        path
        for path in folder.rglob(pattern)
        if not any(part.startswith(".") for part in path.relative_to(folder).parts)
    ]
    return sorted(found, key=lambda path: (len(path.parts), path))


def select(folder: Path, names: list[str]) -> list[Path]:
    """The named notebooks, or all in `folder`. No two of them have the same stem."""
    chosen = [_find(folder, name) for name in names] or all_notebooks(folder)
    if not chosen:
        raise LabError(f"there are no notebooks in {folder}: name one by its path.")
    by_stem: dict[str, Path] = {}
    for path in chosen:
        other = by_stem.setdefault(path.stem.casefold(), path)
        if not other.samefile(path):
            raise LabError(f"{other} and {path} would be written to one file: rename one of them.")
    return list(by_stem.values())


def _find(folder: Path, name: str) -> Path:
    wanted = name.removesuffix(".ipynb")
    if name != wanted and Path(name).is_file():
        return Path(name).absolute()
    known = all_notebooks(folder)
    matches = [path for path in known if path.stem == wanted]
    if len(matches) > 1:
        raise LabError(f"{name!r} may be {' or '.join(map(str, matches))}: give its path.")
    for path in (*matches, Path(f"{wanted}.ipynb"), folder / f"{wanted}.ipynb"):
        if path.is_file():
            return path.absolute()
    stems = [path.stem for path in known]
    offered = difflib.get_close_matches(Path(wanted).name, stems) or stems
    choice = f", or one of: {', '.join(offered)}" if offered else ""
    raise LabError(f"there is no notebook {name!r}: give the path of an .ipynb file{choice}.")

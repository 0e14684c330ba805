"""A user's own copy of the notebooks and the manual: making one, and finding it again."""

from pathlib import Path

from assimilab import shipped
from assimilab.errors import LabError
from assimilab.files import read_or_empty, write_whole
from assimilab.layout import Installed, Layout

DEFAULT_NAME = "assimilab-notebooks"
"""The copy that an installed lab makes when it is opened where there is none."""

_MARKER = ".assimilab"
_VERSION = "assimilab folder 1"


def create(layout: Layout, folder: Path) -> str:
    """Copies what `folder` lacks and replaces nothing. Returns a report."""
    layout.require_writable(folder)
    pages = shipped.files(layout.root, "notebooks", "docs")
    copies = {
        folder / source.relative_to(layout.root): source
        for source in shipped.with_linked(layout.root, pages)
    }
    for parent in sorted({parent for copy in copies for parent in copy.parents}):
        if _is_taken(parent) and not parent.is_dir():
            raise LabError(f"{parent} is in the way of a folder: move it, or name another folder.")
    marker = folder / _MARKER
    if _is_taken(marker) and not _is_workspace(folder):
        raise LabError(f"{marker} is in the way: move it, or name another folder.")

    missing = [copy for copy in copies if not _is_taken(copy)]
    for copy in missing:
        write_whole(copy, copies[copy].read_bytes())
    write_whole(marker, _VERSION + "\n")
    report = [f"Copied {len(missing)} of {len(copies)} files to {folder}"]
    report += [
        f"Kept your own {copy.relative_to(folder)}"
        for copy, source in copies.items()
        if not (copy.is_file() and copy.read_bytes() == source.read_bytes())
    ]
    return "\n".join(report)


def find() -> Path | None:
    """The copy that the working folder lies in, or else the default one within it."""
    here = Path.cwd()
    return next(filter(_is_workspace, [here, here / DEFAULT_NAME, *here.parents]), None)


def notebooks(layout: Layout) -> Path:
    """Where a notebook's name is looked up. A checkout's launcher keeps to the checkout."""
    own = find() if isinstance(layout, Installed) else None
    return own / "notebooks" if own else layout.notebooks


def _is_taken(path: Path) -> bool:
    return path.exists() or path.is_symlink()


def _is_workspace(folder: Path) -> bool:
    marker = folder / _MARKER
    found = read_or_empty(marker).strip() if marker.is_file() else ""
    if found != _VERSION and found.startswith("assimilab folder "):
        raise LabError(f"{marker} says {found[:40]!r}, a newer format: update assimilab.")
    return found == _VERSION

"""Which files are the project's own, and which others a notebook or a page links to."""

import os
import re
import shutil
import subprocess
from pathlib import Path
from urllib.parse import unquote, urlsplit


def files(root: Path, *names: str) -> list[Path]:
    """The named files and all under the named folders, less a user's own where Git can tell."""
    found = _tracked(root, names) or [
        path for name in names for path in (root / name, *(root / name).rglob("*"))
    ]
    return sorted(
        path
        for path in found
        if path.is_file() and not any(p.startswith(".") for p in path.relative_to(root).parts)
    )


def _tracked(root: Path, names: tuple[str, ...]) -> list[Path]:
    if not ((root / ".git").exists() and shutil.which("git")):
        return []
    listing = subprocess.run(["git", "ls-files", "-z", *names], cwd=root, capture_output=True)
    return [root / os.fsdecode(name) for name in listing.stdout.split(b"\0") if name]


def with_linked(root: Path, pages: list[Path]) -> list[Path]:
    """The pages, and every file under `root` that their links lead to, directly or not."""
    found = list(pages)
    for page in found:
        if page.suffix in (".md", ".ipynb"):
            text = page.read_text(encoding="utf-8", errors="replace")
            for address in re.findall(r"\]\(([\w./%#-]+)\)", text):
                path = target(page, address)
                if path and path not in found and path.is_relative_to(root) and path.is_file():
                    found.append(path)
    return found


def target(page: Path, address: str) -> Path | None:
    """The path that a link on a page names, unless it leads to the web or within the page."""
    parts = urlsplit(address)
    if parts.scheme or parts.netloc or not parts.path:
        return None
    return Path(os.path.normpath(page.parent / unquote(parts.path)))

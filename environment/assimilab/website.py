"""Web pages that need no network: notebooks for the `export` command, and the manual."""

import contextlib
import html
import importlib.resources
import itertools
import json
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from urllib.parse import quote, urlsplit

from assimilab import catalogue, contents, outputs, prose, shipped
from assimilab.cells import Cells
from assimilab.errors import LabError, say
from assimilab.files import read_or_empty, write_whole
from assimilab.layout import Layout

_MANIFEST = ".assimilab-site.json"
_VERSION = 1


@dataclass
class _Page:
    source: Path
    name: str
    title: str = ""


def export(notebooks: list[Path], home: Path, out: Path, title: str) -> str:
    """Writes the site and returns a report. `home` is the folder of the lab's notebooks."""
    earlier = _earlier_files(out)
    site = _Site(notebooks, home, title)
    for name in site.files:
        if (out / name).exists() and name not in earlier:
            raise LabError(f"{out / name} is not from an export: move it, or name another folder.")
    # The list comes first, so that an export which is stopped can be run again.
    _record(out, earlier | set(site.files))
    for name in earlier - set(site.files):
        (out / name).unlink(missing_ok=True)
        with contextlib.suppress(OSError):
            (out / name).parent.rmdir()  # if that was its last file
    for name, content in site.files.items():
        write_whole(out / name, content)
    _record(out, set(site.files))
    figures = sum(name.startswith("figures/") for name in site.files)
    return f"Notebooks: {len(notebooks)}. Figures: {figures}. Open {out / 'index.html'}"


def manual(layout: Layout, notebooks: str | None) -> dict[str, str | bytes]:
    """The manual's files. Links to notebooks lead below the address `notebooks`, if any."""
    pages = [layout.root / "README.md", *sorted((layout.root / "docs").glob("[!.]*.md"))]
    pages = [page for page in pages if page.is_file()]
    return _Site(pages, layout.notebooks, "assimilab manual", notebooks).files


def _earlier_files(out: Path) -> set[str]:
    path = out / _MANIFEST
    if not path.exists():
        return set()
    try:
        manifest = json.loads(read_or_empty(path))
        if manifest["version"] > _VERSION:
            raise LabError(f"{path} has version {manifest['version']}: update assimilab.")
        inside = out.resolve()
        return {n for n in manifest["files"] if (out / n).resolve().is_relative_to(inside)}
    except (ValueError, KeyError, TypeError) as error:
        raise LabError(f"{path} is damaged: name another folder.") from error


def _record(out: Path, names: set[str]) -> None:
    manifest = {"version": _VERSION, "files": sorted(names)}
    write_whole(out / _MANIFEST, json.dumps(manifest, indent=1) + "\n")


class _Site:
    """All the files of a site, made in memory. The pages lie side by side, the rest below."""

    def __init__(
        self, notebooks: list[Path], home: Path, title: str, lab: str | None = None
    ) -> None:
        """`lab` is the address of `home` in JupyterLab, for the notebooks that the site lacks."""
        self._lab = lab
        self.files: dict[str, str | bytes] = {"index.html": ""}
        self._home = home.resolve()
        self._title = title
        self._originals = {path.stem: path for path in catalogue.all_notebooks(self._home)}
        self._folders = [self._home.parent, *(path.parent.resolve() for path in notebooks)]
        self._pages = [_Page(path.resolve(), self._add(path.stem, "html")) for path in notebooks]
        self._names = {page.source: page.name for page in self._pages}
        self._given = set(self._names.values())
        self._by_stem = {page.source.stem: page.name for page in self._pages}
        for page in self._pages:  # which grows by the Markdown pages that links lead to
            self._convert(page)
        self.files["index.html"] = self._document(title, self._index(), navigation=False)
        style = importlib.resources.files("assimilab").joinpath("site.css").read_text("utf-8")
        self.files["site.css"] = f"{prose.CODE_STYLE}\n{style}"

    def _add(self, stem: str, suffix: str, content: str | bytes = "") -> str:
        """Adds a file under a name that is free even where letter case does not count."""
        taken = {name.casefold() for name in self.files}
        stems = itertools.chain([stem], (f"{stem}_{n}" for n in itertools.count(2)))
        names = (f"{stem}.{suffix}" if suffix else stem for stem in stems)
        name = next(name for name in names if name.casefold() not in taken)
        self.files[name] = content
        return name

    def _convert(self, page: _Page) -> None:
        def warn(problem: str) -> None:
            say(f"{page.source.name}: {problem}")

        def save(name: str, suffix: str, content: bytes) -> str:
            return quote(
                self._add(f"figures/{PurePosixPath(page.name).stem}/{name}", suffix, content)
            )

        def relink(address: str) -> str | None:
            try:
                return self._relink(page.source, address)
            except (ValueError, OSError):
                warn(f"the link to {address[:80]} leads to no file in the lab's folders")
                return None

        text = prose.Prose(relink, warn)
        if page.source.suffix == ".md":
            body = text.convert(read_or_empty(page.source))
        else:
            notebook = outputs.read(page.source)
            outputs.tidy(notebook)
            counts = [c.execution_count for c in notebook.cells if c.cell_type == "code"]
            if counts and not any(counts):
                warn("it has not been run, so its page shows no results")
            try:
                body = Cells(text, save).convert(notebook)
            except LabError as error:
                raise LabError(f"{page.source}: {error}") from error
        page.title = text.title or page.source.stem
        self.files[page.name] = self._document(page.title, body)

    def _relink(self, source: Path, address: str) -> str | None:
        path = shipped.target(source, address)
        if path is None:
            return address
        if not path.exists() and source.stem in self._originals:
            # What `run` writes lies apart from the files that its links name.
            path = shipped.target(self._originals[source.stem], address) or path
        path = path.resolve()
        if path.suffix == ".ipynb":
            name = self._names.get(path) or self._by_stem.get(path.stem)
            if not name and self._lab and path.is_relative_to(self._home):
                return f"{self._lab}/{quote(path.relative_to(self._home).as_posix())}"
        else:
            name = self._names.get(path) or self._take_in(path)
        fragment = urlsplit(address).fragment
        return name and quote(name) + (f"#{fragment}" if fragment else "")

    def _take_in(self, path: Path) -> str:
        if not (path.is_file() and any(map(path.is_relative_to, self._folders))):
            raise FileNotFoundError(path)
        if path.suffix == ".md":
            name = self._add(f"{path.parent.name}-{path.stem}", "html")
            self._pages.append(_Page(path, name))
        else:
            name = self._add(f"files/{path.stem}", path.suffix[1:], path.read_bytes())
        self._names[path] = name
        return name

    def _groups(self) -> dict[str, list[_Page]]:
        """Notebooks by their folders, then the manual in the README's order, then other pages."""
        groups: dict[str, list[_Page]] = {"": []}
        texts: dict[Path, _Page] = {}
        for page in self._pages:
            if page.source.suffix == ".ipynb":
                folder = self._originals.get(page.source.stem, page.source).parent
                inside = folder.is_relative_to(self._home)
                parts = folder.relative_to(self._home).parts if inside else ()
                groups.setdefault(" / ".join(parts).capitalize(), []).append(page)
            else:
                texts[page.source] = page
        for source, part in contents.parts(self._home.parent / "README.md").items():
            if source in texts:
                groups.setdefault(part, []).append(texts.pop(source))
        for page in texts.values():
            groups.setdefault("" if page.name in self._given else "Other pages", []).append(page)
        return groups

    def _index(self) -> str:
        lines = [f"<h1>{html.escape(self._title)}</h1>"]
        for heading, pages in self._groups().items():
            lines += [f"<h2>{html.escape(heading)}</h2>"] if heading else []
            items = (
                f'<li><a href="{quote(p.name)}">{html.escape(p.title)}</a></li>' for p in pages
            )
            lines += ['<ul class="index">', *items, "</ul>"]
        return "\n".join(lines)

    def _document(self, title: str, body: str, navigation: bool = True) -> str:
        back = f'<nav><a href="index.html">{html.escape(self._title)}</a></nav>'
        return f"""<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{html.escape(title)}</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="site.css">
</head>
<body>
{back if navigation else ""}
<main>
{body}
</main>
</body>
</html>
"""

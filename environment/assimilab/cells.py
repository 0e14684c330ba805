"""A notebook's cells as HTML, and its figures as files."""

import base64
import binascii
import html
import re
from collections.abc import Callable, Iterator
from urllib.parse import quote

from nbformat import NotebookNode

from assimilab import prose
from assimilab.errors import LabError

_SUFFIXES = {"image/svg+xml": "svg", "image/gif": "gif", "image/png": "png", "image/jpeg": "jpg"}
_FIGURE_TAG = re.compile(r"(fig|table)-[\w.-]{1,60}")


class Cells:
    """Converts the cells of one notebook."""

    def __init__(self, text: prose.Prose, save: Callable[[str, str, bytes], str]) -> None:
        """`save` takes a figure's name, suffix and content, and gives its address."""
        self._text = text
        self._save = save

    def convert(self, notebook: NotebookNode) -> str:
        parts, number = [], 0
        for cell in notebook.cells:
            if cell.cell_type == "markdown":
                parts.append(self._text.convert(_with_attachments(cell)))
            elif cell.cell_type == "code" and cell.source.strip():
                number += 1
                parts.extend(self._code(cell, number))
            elif cell.source.strip():
                parts.append(_verbatim(cell.source))
        return "\n".join(parts)

    def _code(self, cell: NotebookNode, number: int) -> Iterator[str]:
        tags = filter(_FIGURE_TAG.fullmatch, cell.metadata.get("tags", []))
        name = next(tags, f"cell-{number}")
        source = prose.code(cell.source, "java")
        if cell.metadata.get("jupyter", {}).get("source_hidden"):
            source = f"<details><summary>Code</summary>{source}</details>"
        yield f'<section id="{name}">{source}'
        for output in cell.outputs:
            yield f'<div class="output">{self._output(output, name)}</div>'
        yield "</section>"

    def _output(self, output: NotebookNode, name: str) -> str:
        if output.output_type == "stream":
            return _verbatim(output.text)
        if output.output_type == "error":
            trace = "\n".join(output.traceback) or f"{output.ename}: {output.evalue}"
            return f'<div class="error">{_verbatim(trace)}</div>'
        data = output.data
        pictures = [self._picture(output, kind, name) for kind in _SUFFIXES if kind in data]
        if "text/html" in data:
            # As it is: sliders need their styles and scripts, and the notebook is the user's own.
            return str(data["text/html"])
        if pictures:
            return pictures[0]
        for kind in ("text/markdown", "text/latex"):
            if kind in data:
                return self._text.convert(data[kind])
        return _verbatim(data.get("text/plain", ""))

    def _picture(self, output: NotebookNode, kind: str, name: str) -> str:
        suffix, text = _SUFFIXES[kind], output.data[kind]
        address = self._save(
            name, suffix, text.encode() if suffix == "svg" else _decode(text, name)
        )
        facts = output.metadata.get(kind, {})
        alt = html.escape(str(facts.get("alt") or output.data.get("text/plain", "")))
        width = f' width="{html.escape(str(facts["width"]))}"' if "width" in facts else ""
        return f'<a href="{address}"><img src="{address}" alt="{alt}"{width}></a>'


def _with_attachments(cell: NotebookNode) -> str:
    """A cell's Markdown, with the pictures that were pasted into it in their places."""
    source: str = cell.source
    for name, bundle in cell.get("attachments", {}).items():
        for kind, content in bundle.items():
            for written in (name, quote(name)):
                address = f"data:{kind};base64,{''.join(str(content).split())}"
                source = source.replace(f"attachment:{written}", address)
    return source


def _decode(text: str, name: str) -> bytes:
    try:
        return base64.b64decode(text)
    except (binascii.Error, ValueError) as error:
        raise LabError(f"the picture of {name} is damaged: run the notebook again.") from error


def _verbatim(text: str) -> str:
    plain = re.sub(r"\x1b\[[\d;]*m", "", text)
    return f"<pre>{html.escape(plain.rstrip())}</pre>"

"""Markdown as HTML, read as Jupyter reads it: with formulas, and without scripts."""

import html
import re
from collections.abc import Callable
from typing import Any

import mistune
import nh3
import pygments
from pygments.formatters import HtmlFormatter
from pygments.lexers import get_lexer_by_name
from pygments.util import ClassNotFound

from assimilab import formulas

CODE_STYLE: str = HtmlFormatter().get_style_defs(".code")

# Formulas are lifted out first, since Markdown has its own uses for _, *, | and the backslash.
_FORMULA = re.compile(
    r"(?P<ticks>`+|~~~+).+?(?P=ticks)|\\?\\\$"
    r"|\$\$(?P<display>.+?)\$\$"
    r"|(?P<block>\\begin\{(?P<name>[a-z]+\*?)\}.+?\\end\{(?P=name)\})"
    r"|\$(?P<inline>(?:\\.|(?!\n\s*\n)[^$`\\])+)\$",
    re.DOTALL,
)
_PLACE = re.compile("\ue000([0-9]+)\ue001")
_PLACE_OR_LITERAL = re.compile(f"<pre.*?</pre>|<[^>]*>|{_PLACE.pattern}", re.DOTALL)
_ATTRIBUTES = nh3.ALLOWED_ATTRIBUTES | {
    "*": {"class", "id", "title"},
    "details": {"open"},
    "td": {"style", "colspan", "rowspan"},
    "th": {"style", "colspan", "rowspan"},
}


def code(source: str, language: str) -> str:
    try:
        lexer = get_lexer_by_name(language)
        coloured = pygments.highlight(source, lexer, HtmlFormatter(nowrap=True))
    except ClassNotFound:
        coloured = html.escape(source)
    return f'<pre class="code"><code>{coloured.rstrip()}</code></pre>\n'


class Prose(mistune.HTMLRenderer):
    """The Markdown of one page. It remembers the page's title and the anchors it has given out."""

    def __init__(self, relink: Callable[[str], str | None], warn: Callable[[str], None]) -> None:
        """`relink` gives the address that a link has in the site, or None to drop the link."""
        super().__init__(escape=False, allow_harmful_protocols=True)  # nh3 sees to both
        self.title: str | None = None
        self._relink = relink
        self._warn = warn
        self._anchors: set[str] = set()
        self._formulas: list[re.Match[str]] = []
        self._markdown = mistune.create_markdown(
            renderer=self, plugins=["strikethrough", "table", "url"]
        )

    def convert(self, source: str) -> str:
        lifted = _FORMULA.sub(self._lift, source.replace("\ue000", ""))
        clean = nh3.clean(
            str(self._markdown(lifted)),
            attributes=_ATTRIBUTES,
            attribute_filter=self._filter,
            filter_style_properties={"text-align"},
            url_schemes={"http", "https", "mailto", "data", "attachment"},
        )
        return _PLACE_OR_LITERAL.sub(self._put_back, clean)

    def render_token(self, token: dict[str, Any], state: mistune.BlockState) -> str:
        if token["type"] == "heading":
            _as_text(token)
        return super().render_token(token, state)

    def heading(self, text: str, level: int, **attrs: object) -> str:
        plain = self._as_written(html.unescape(re.sub(r"<[^>]*>", "", text)))
        self.title = self.title or plain
        # A link names a heading as Jupyter does or as GitHub does.
        names = [plain.replace(" ", "-"), re.sub(r"[^\w -]", "", plain.lower()).replace(" ", "-")]
        fresh = [name for name in dict.fromkeys(names) if name not in self._anchors]
        self._anchors.update(fresh)
        anchors = "".join(f'<span id="{html.escape(name)}"></span>' for name in fresh)
        return f"<h{level}>{anchors}{text}</h{level}>\n"

    def block_code(self, source: str, info: str | None = None) -> str:
        return code(self._as_written(source), (info or "text").split()[0])

    def _filter(self, element: str, attribute: str, value: str) -> str | None:
        value = self._as_written(value)
        if attribute == "src" and re.match("(?i)(https?:)?//", value):
            self._warn(f"the picture {value} needs the network")
        return self._relink(value) if attribute in ("href", "src") else value

    def _lift(self, match: re.Match[str]) -> str:
        if not (match["display"] or match["block"] or match["inline"]):
            return match[0] if match["ticks"] else r"\$"
        self._formulas.append(match)
        return f"\ue000{len(self._formulas) - 1}\ue001"

    def _as_written(self, text: str) -> str:
        return _PLACE.sub(lambda place: self._formulas[int(place[1])][0], text)

    def _put_back(self, place: re.Match[str]) -> str:
        if place[1] is None:
            return _PLACE.sub(lambda inner: html.escape(self._as_written(inner[0])), place[0])
        match = self._formulas[int(place[1])]
        latex = match["display"] or match["block"] or match["inline"]
        picture = formulas.picture(re.sub(r"\n\s*>", "\n", latex), not match["inline"])
        if picture is None:
            self._warn(f"the formula {' '.join(latex.split())[:80]} is shown as LaTeX")
            picture = f"<code>{html.escape(latex)}</code>"
        return picture if match["inline"] else f'<span class="display">{picture}</span>'


def _as_text(token: dict[str, Any]) -> None:
    """Makes what looks like a tag, as in List<String>, part of the words."""
    if token["type"] == "inline_html":
        token["type"] = "text"
    for child in token.get("children", []):
        _as_text(child)

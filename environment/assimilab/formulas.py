"""LaTeX as pictures, which look the same in every browser and need no script or font."""

import base64
import functools
import html
import re
from xml.etree import ElementTree

from ziamath.config import config
from ziamath.zmath import Latex

_EM = 100
_SCALE = 1.1 / _EM  # beside a sans-serif text, the formulas' font looks small
_MOST_CHARACTERS = 5000


@functools.cache
def picture(latex: str, display: bool) -> str | None:
    """An `img` element that stands on the text's baseline, or None if the LaTeX is not known."""
    if len(latex) > _MOST_CHARACTERS:
        return None
    config.precision = 1
    try:
        formula = Latex(_plain(latex), size=_EM, inline=not display)
        drawing = formula.svgxml()
    except Exception:  # the converter raises errors of many types on bad LaTeX
        return None
    if any(re.match(r"\\[A-Za-z]", text) for text in formula.mathml.itertext()):
        return None  # an unknown command, which would be drawn by its name
    _, top, _, height = map(float, drawing.attrib["viewBox"].split())
    source = base64.b64encode(ElementTree.tostring(drawing)).decode()
    style = f"height:{height * _SCALE:.3f}em;vertical-align:{-(top + height) * _SCALE:.3f}em"
    return (
        f'<img class="formula" alt="{html.escape(latex)}" style="{style}" '
        f'src="data:image/svg+xml;base64,{source}">'
    )


def _plain(latex: str) -> str:
    """The same formula without the equation numbers that Jupyter does not show either."""
    latex = re.sub(r"\\(begin|end)\{equation\*?\}", "", latex)
    return latex.replace("{align}", "{align*}").strip()

"""The manual's order, which the README's list of pages sets for every site."""

import re
from pathlib import Path

from assimilab import shipped
from assimilab.files import read_or_empty


def parts(readme: Path) -> dict[Path, str]:
    """Each page of the section "Manual", in order, with the first heading of the table it is in."""
    section = read_or_empty(readme).partition("\n## Manual\n")[2].partition("\n## ")[0]
    found: dict[Path, str] = {}
    for table in re.finditer(r"^\|([^|\n]*)\|.*(?:\n\|.*)+", section, re.MULTILINE):
        for address in re.findall(r"\]\(([^\s()]+)\)", table[0]):
            if page := shipped.target(readme, address):
                found.setdefault(page.resolve(), table[1].strip())
    return found

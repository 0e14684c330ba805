"""How the launcher speaks to its user."""

import sys
from pathlib import Path

PROGRAM = "lab" if Path(sys.argv[0]).name == "lab" else "assimilab"
"""The name by which the user called us."""


class LabError(Exception):
    """A problem that the user can mend. The message says what is wrong and what to do."""


def say(message: str) -> None:
    """Reports a step of the set-up on standard error."""
    print(f"{PROGRAM}: {message}", file=sys.stderr, flush=True)

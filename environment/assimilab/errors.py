"""How the launcher speaks to its user."""

import sys


class LabError(Exception):
    """A problem that the user can mend. The message says what is wrong and what to do."""


def say(message: str) -> None:
    """Reports a step of the set-up on standard error."""
    print(f"lab: {message}", file=sys.stderr, flush=True)

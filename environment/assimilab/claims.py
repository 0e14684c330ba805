"""The table of claims that a notebook publishes."""

import csv
import io
from collections import Counter
from dataclasses import dataclass

from assimilab.errors import LabError

MIME_TYPE = "text/vnd.assimilab.claims.v2+csv"
MIME_TYPES = (MIME_TYPE, "text/vnd.assimilab.claims.v1+csv")
MIME_FAMILY = "text/vnd.assimilab.claims."
COLUMNS = ["id", "source", "claim", "published", "measured", "spread", "trials", "verdict", "kind"]
KINDS = ("number", "ordering", "ours")
_COLUMNS_OF_VERSION_1 = COLUMNS[:-1]
_ACCEPTED = ("holds", "inconclusive", "differs", "paper-scale", "not-judged")


@dataclass(frozen=True)
class Claims:
    text: str
    rows: list[dict[str, str]]

    @staticmethod
    def parse(text: str) -> "Claims":
        """Reads either version. In version 1, which has no kinds, each kind is empty."""
        try:
            header, *records = [r for r in csv.reader(io.StringIO(text, newline="")) if r] or [[]]
        except csv.Error as error:
            raise LabError(f"its claims are not CSV: {error}.") from error
        known = header in (COLUMNS, _COLUMNS_OF_VERSION_1)
        if not known or any(len(record) != len(header) for record in records):
            raise LabError(f"its claims must have the columns {','.join(COLUMNS)} in every row.")
        rows = [{"kind": ""} | dict(zip(header, record, strict=True)) for record in records]
        return Claims(text, rows)

    def failures(self) -> list[str]:
        """A line for each claim that fails. A verdict that we do not know counts as failing."""
        return [
            "{id} {verdict} ({source}): {claim}; published {published}, measured {measured}".format(
                **row
            )
            for row in self.rows
            if row["verdict"] not in _ACCEPTED
        ]

    def summary(self) -> str:
        """The verdicts' counts, kind by kind."""
        kinds = dict.fromkeys([*KINDS, *(row["kind"] for row in self.rows)])
        tallies = [(kind, self.tally(kind)) for kind in kinds]
        text = "; ".join(f"{kind}: {tally}" if kind else tally for kind, tally in tallies if tally)
        if any(row["verdict"] == "not-judged" for row in self.rows):
            text += " (the settings were changed, so this no longer judges the paper)"
        return text or "none"

    def tally(self, kind: str) -> str:
        counts = Counter(row["verdict"] for row in self.rows if row["kind"] == kind)
        verdicts = dict.fromkeys([*_ACCEPTED, *counts])
        return ", ".join(f"{counts[verdict]} {verdict}" for verdict in verdicts if counts[verdict])

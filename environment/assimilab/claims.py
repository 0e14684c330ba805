"""The table of claims that a notebook publishes."""

import csv
import io
from collections import Counter
from dataclasses import dataclass

from assimilab.errors import LabError

MIME_TYPE = "text/vnd.assimilab.claims.v1+csv"
MIME_FAMILY = "text/vnd.assimilab.claims."
COLUMNS = ["id", "source", "claim", "published", "measured", "spread", "trials", "verdict"]
_ACCEPTED = ("holds", "differs", "paper-scale")


@dataclass(frozen=True)
class Claims:
    text: str
    rows: list[dict[str, str]]

    @staticmethod
    def parse(text: str) -> "Claims":
        try:
            header, *records = [r for r in csv.reader(io.StringIO(text, newline="")) if r] or [[]]
        except csv.Error as error:
            raise LabError(f"its claims are not CSV: {error}.") from error
        if header != COLUMNS or any(len(record) != len(COLUMNS) for record in records):
            raise LabError(f"its claims must have the columns {','.join(COLUMNS)} in every row.")
        return Claims(text, [dict(zip(COLUMNS, record, strict=True)) for record in records])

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
        counts = Counter(row["verdict"] for row in self.rows)
        return ", ".join(f"{count} {verdict}" for verdict, count in counts.most_common()) or "none"

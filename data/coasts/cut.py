"""Cuts the maps' coastlines from Natural Earth's land polygons. See README.md."""

import gzip
import struct
import sys
from collections.abc import Iterator
from itertools import filterfalse, groupby, pairwise
from pathlib import Path

Point = tuple[int, int]


def rings(shapefile: bytes) -> Iterator[list[Point]]:
    """Each polygon's rings, in hundredths of a degree, longitude first."""
    at = 100
    while at < len(shapefile):
        (words,) = struct.unpack_from(">i", shapefile, at + 4)
        parts, count = struct.unpack_from("<2i", shapefile, at + 44)
        starts = struct.unpack_from(f"<{parts}i", shapefile, at + 52)
        degrees = struct.unpack_from(f"<{2 * count}d", shapefile, at + 52 + 4 * parts)
        points = [
            (round(100 * x), round(100 * y))
            for x, y in zip(degrees[::2], degrees[1::2], strict=True)
        ]
        for start, end in pairwise([*starts, count]):
            yield [point for point, _ in groupby(points[start:end])]
        at += 8 + 2 * words


def is_coast(side: tuple[Point, Point]) -> bool:
    """A polygon is closed along the date line and the South Pole, where there is no coast."""
    return not all(abs(x) >= 17999 or y <= -8990 for x, y in side)


def is_small_lake(ring: list[Point]) -> bool:
    """A hole runs anticlockwise. Those under half a square degree would only clutter a map."""
    twice_the_area = sum(a[0] * b[1] - b[0] * a[1] for a, b in pairwise(ring))
    return 0 <= twice_the_area < 100 * 100


def main(source: str, target: str) -> None:
    lines = []
    for ring in filterfalse(is_small_lake, rings(Path(source).read_bytes())):
        for coast, run in groupby(pairwise(ring), is_coast):
            sides = list(run)
            if coast:
                steps = [sides[0][0], *((b[0] - a[0], b[1] - a[1]) for a, b in sides)]
                lines.append(" ".join(f"{x} {y}" for x, y in steps) + "\n")
    Path(target).write_bytes(gzip.compress("".join(lines).encode(), mtime=0))


if __name__ == "__main__":
    main(*sys.argv[1:])

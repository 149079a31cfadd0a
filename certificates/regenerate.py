"""Writes every certificate of this folder again, or into the folder that is named."""

import sys
from collections.abc import Iterator
from fractions import Fraction
from itertools import combinations
from pathlib import Path

import verify
from cfcref import Hypergraph, IntervalHypergraph, solve
from cfcref.paper import lp_certificate
from verify.families import complete
from verify.plain import Certificate
from verify.writer import write_certificate

Intervals = list[tuple[int, int]]

FIGURE_1 = [(1, 5), (5, 10), (2, 3), (4, 5), (6, 7), (8, 9)]
REFUTATION = [(1, 1), (1, 2), (1, 8), (2, 3), (3, 4), (4, 4), (5, 8), (6, 7), (8, 8)]
# Each interval, with the points that share its value equally.
OVERFULL = {(1, 1): [1], (2, 4): [2, 4], (3, 3): [3], (3, 4): [3, 4], (4, 4): [4]}
NEGATIVE = {(1, 1): [1], (1, 3): [1, 3], (2, 3): [2], (4, 4): [4]}


def halvings(left: int, right: int) -> Intervals:
    """An interval, its halves, their halves, and so on."""
    if left == right:
        return [(left, right)]
    middle = (left + right) // 2
    return [(left, right), *halvings(left, middle), *halvings(middle + 1, right)]


def certificates() -> Iterator[tuple[str, Certificate]]:
    plain = {"figure-1": FIGURE_1, "refutation": REFUTATION}
    for name, intervals in (plain | {f"complete-{n}": complete(n) for n in (8, 16, 32)}).items():
        yield name, solve(IntervalHypergraph(intervals)).certificate
    points = {"overfull": OVERFULL, "negative": NEGATIVE}
    for n in (4, 16, 64):
        points[f"gap-{n}"] = {(left, right): list(range(left, right + 1)) for left, right in halvings(1, n)}
    for name, shares in points.items():
        hypergraph = IntervalHypergraph(list(shares))
        x = {(interval, u): Fraction(1, len(among)) for interval, among in shares.items() for u in among}
        yield name, solve(hypergraph).certificate
        yield f"{name}.lp", lp_certificate(hypergraph, x)
    edges = list(combinations(range(1, 5), 2))
    path = [(1, 2), (2, 3), (3, 4)]
    rest = [edge for edge in edges if edge not in path]
    for name, part in (("k4", edges), ("k4-part-1", path), ("k4-part-2", rest)):
        yield name, solve(Hypergraph(part)).certificate


if __name__ == "__main__":
    folder = Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).parent
    for name, certificate in certificates():
        print(f"{name}.json: {verify.check(certificate).message}")
        write_certificate(certificate, folder / f"{name}.json")

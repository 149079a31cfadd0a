"""Sets of slots as sorted lists of maximal ranges, so that cost never depends on coordinates."""

from bisect import bisect_left
from collections.abc import Iterable
from typing import TypeAlias

from verify.checker.verdict import Rejected

Runs: TypeAlias = list[tuple[int, int]]


def joined(ranges: Iterable[tuple[int, int]], where: str) -> Runs:
    """The union of ranges that must be disjoint and come in increasing order."""
    runs: Runs = []
    for first, last in ranges:
        if first > last or (runs and first <= runs[-1][1]):
            raise Rejected(f"{where}: the parts overlap or are out of order")
        if runs and first == runs[-1][1] + 1:
            first = runs.pop()[0]
        runs.append((first, last))
    return runs


def disjoint_union(one: Runs, other: Runs, where: str) -> Runs:
    return joined(sorted(one + other), where)


def inside(part: Runs, whole: Runs) -> bool:
    for first, last in part:
        index = bisect_left(whole, (first + 1,)) - 1
        if index < 0 or whole[index][1] < last:
            return False
    return True

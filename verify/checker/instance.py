"""Validates an instance and presents each of its lines in slots."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import starmap
from operator import le
from typing import Any, NamedTuple

from verify.checker.runs import Runs, joined
from verify.checker.shape import array, fields, increasing, integer, integers, item, pairs, rows
from verify.checker.verdict import require


class Line(NamedTuple):
    # "hypergraph", where an edge lists its slots, or the name of an axis, where it is a first and last slot.
    axis: str
    edges: Sequence[Sequence[int]]
    strength: int
    # The vertex in each slot, where there are finitely many.
    points: Sequence[int] | None = None

    def runs(self, edge: Any, where: str) -> Runs:
        slots = item(self.edges, edge, f"{where}: edge")
        if self.axis == "hypergraph":
            return joined(zip(slots, slots, strict=True), where)
        return [(slots[0], slots[1])]

    def size(self, first: int, last: int, cap: int) -> int:
        """The number of vertices in a range of slots, or `cap` if that is smaller."""
        if self.axis == "continuous" and (first < last or first % 2):
            return cap
        return min(last - first + 1, cap)

    def demand(self, edge: Any, where: str = "") -> int:
        slots = item(self.edges, edge, f"{where}: edge")
        if self.axis == "hypergraph":
            return min(len(slots), self.strength)
        return self.size(slots[0], slots[1], self.strength)


def read_lines(instance: Any) -> list[Line]:
    if isinstance(instance, dict) and instance.get("kind") == "hypergraph":
        return [_hypergraph(instance)]
    kind, strength, axis, decimals, notation, lines = fields(
        instance, "instance", "kind strength axis decimals notation lines"
    )
    require(kind == "intervals", "instance: unknown kind")
    require(axis in ("integer", "continuous", "points"), "instance: unknown axis")
    require(notation in ("number", "timestamp", "timestamp-utc"), "instance: unknown notation")
    integer(decimals, "instance: decimals", 0, 100)
    integer(strength, "instance: strength", 1)
    found = [
        _interval_line(line, axis, strength, f"instance: line {index}")
        for index, line in enumerate(array(lines, "instance: lines"))
    ]
    _distinct_names([line["name"] for line in lines], {str, type(None)}, "instance: lines")
    return found


def _hypergraph(instance: dict[str, Any]) -> Line:
    _, strength, names, edges = fields(instance, "instance", "kind strength vertices edges")
    _distinct_names(array(names, "instance: vertices"), {str, int}, "instance: vertices")
    for index, edge in enumerate(rows(edges, "instance: edges")):
        require(
            edge and increasing(edge) and edge[0] >= 0 and edge[-1] < len(names),
            f"instance: edge {index} is not a non-empty increasing list of vertices",
        )
    return Line("hypergraph", edges, integer(strength, "instance: strength", 1), range(len(names)))


def _interval_line(line: Any, axis: str, strength: int, where: str) -> Line:
    fields(line, where, "name intervals points" if axis == "points" else "name intervals")
    intervals, points = pairs(line["intervals"], where), None
    if axis == "continuous":
        require(not any(left % 2 or right % 2 for left, right in intervals), f"{where}: an end is odd")
    if axis == "points":
        points = integers(line["points"], f"{where}: points")
        require(increasing(points), f"{where}: the points do not increase")
        intervals = [
            (bisect_left(points, left), bisect_right(points, right) - 1) for left, right in intervals
        ]
    require(all(starmap(le, intervals)), f"{where}: an interval has no vertex")
    return Line(axis, intervals, strength, points)


def _distinct_names(names: Sequence[Any], types: set[type], where: str) -> None:
    require(set(map(type, names)) <= types, f"{where}: a name has the wrong type")
    require(len(set(names)) == len(names), f"{where}: a name repeats")

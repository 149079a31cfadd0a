"""Writes a line out vertex by vertex, which is all the preprocessing that an oracle gets.

A *stretch* is a run of vertices between neighbouring ends of intervals, so they all lie in the same edges.
A colour that occurs twice in a stretch is unique in none of those edges, and can be wiped from the stretch.
So k colours never need more than k vertices of a stretch, and a long line keeps only so many.
"""

from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from verify.budget import Budget
from verify.checker.instance import Line, read_lines
from verify.plain import Colouring, Instance, renumbered


class Inapplicable(Exception):
    """The solver does not take this kind of instance, or none so large."""


class Explicit(NamedTuple):
    # The instance's vertex at each index. None is a real number that falls between two coordinates.
    vertices: list[int | None]
    edges: list[Sequence[int]]
    demands: list[int]


# Given a number of colours, the colour of each vertex (0 for none), or None if so few cannot do.
Decide: TypeAlias = Callable[[Explicit, int, Budget], list[int] | None]


def lines_within(instance: Instance, most_edges: int) -> list[Line]:
    """The instance's lines. Edges are counted first, because reading a million takes a while."""
    if instance["kind"] == "hypergraph":
        edges = len(instance["edges"])
    else:
        edges = sum(len(line["intervals"]) for line in instance["lines"])
    require_at_most(edges, most_edges, "edges")
    return read_lines(instance)


def require_at_most(size: int, limit: int, what: str) -> None:
    if size > limit:
        raise Inapplicable(f"too large: {size:,} {what}, and the limit is {limit:,}")


def largest_demand(line: Line) -> int:
    return max(map(line.demand, range(len(line.edges))), default=0)


def measure(line: Line, keep: int) -> tuple[int, int]:
    """The vertices, and the total size of the edges, if `keep` vertices of each stretch are written out."""
    if line.axis == "hypergraph":
        return len({slot for edge in line.edges for slot in edge}), sum(map(len, line.edges))
    kept = [(line.size(first, last, keep), depth) for first, last, depth in _stretches(line)]
    return sum(size for size, _ in kept), sum(size * depth for size, depth in kept)


def write_out(line: Line, keep: int, whole: int = 0, reals: bool = True) -> Explicit:
    """The line with `keep` vertices of each stretch, or with all of them if it has at most `whole`.

    Without `reals`, a continuous line has only the vertices that a colouring can name.
    """
    demands = [line.demand(index) for index in range(len(line.edges))]
    if line.axis == "hypergraph":
        used = sorted({slot for edge in line.edges for slot in edge})
        index_of = {slot: index for index, slot in enumerate(used)}
        return Explicit([*used], [[index_of[slot] for slot in edge] for edge in line.edges], demands)
    if measure(line, whole + 1)[0] <= whole:
        keep = whole
    slots: list[int] = []
    vertices: list[int | None] = []
    for first, last, _ in _stretches(line):
        for slot in range(first, first + line.size(first, last, keep)):
            if slot <= last:
                slots.append(slot)
                vertices.append(slot if line.points is None else line.points[slot])
            elif reals:
                slots.append(last)
                vertices.append(None)
    edges = [range(bisect_left(slots, left), bisect_left(slots, right + 1)) for left, right in line.edges]
    return Explicit(vertices, [*edges], demands)


def fewest_colours(lines: list[Line], decide: Decide, whole: int, budget: Budget) -> Colouring:
    """Try one more colour at a time, until every line has a colouring."""
    colouring, colours = [], max(map(largest_demand, lines), default=0)
    for line in lines:
        while (found := _colour(line, colours, decide, whole, budget)) is None:
            colours += 1
        colouring.append(found)
    return renumbered(colouring)


def _colour(
    line: Line, colours: int, decide: Decide, whole: int, budget: Budget
) -> list[tuple[int, int]] | None:
    budget.check()
    if not line.edges:
        return []
    named = write_out(line, colours, whole, reals=False)
    found = decide(named, colours, budget)
    if found is not None:
        pairs = zip(named.vertices, found, strict=True)
        return [(vertex, colour) for vertex, colour in pairs if colour and vertex is not None]
    if line.axis == "continuous":
        full = write_out(line, colours, whole)
        if None in full.vertices and decide(full, colours, budget) is not None:
            raise Inapplicable("the best colouring needs more points between two ends than can be named")
    return None


def _stretches(line: Line) -> list[tuple[int, int, int]]:
    """The first slot, last slot and number of edges of each stretch that lies in an edge."""
    change = Counter(left for left, _ in line.edges)
    change.subtract(right + 1 for _, right in line.edges)
    found, depth = [], 0
    for first, after in pairwise(sorted(change)):
        depth += change[first]
        if depth:
            found.append((first, after - 1, depth))
    return found

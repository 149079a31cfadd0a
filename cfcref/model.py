"""Instances as users give them, and their translation to and from plain data."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Any, TypeAlias

from cfcref.errors import InputError
from verify import plain


class IntervalHypergraph:
    """Closed intervals on one line, or on several lines given as a mapping from names."""

    def __init__(
        self, intervals: Iterable[tuple[int, int]] | Mapping[str, Iterable[tuple[int, int]]]
    ) -> None:
        groups: Mapping[Any, Any] = intervals if isinstance(intervals, Mapping) else {None: intervals}
        self._lines = {name: sorted(dict.fromkeys(map(tuple, groups[name]))) for name in sorted(groups)}
        for line in self._lines.values():
            for left, right in line:
                if left > right:
                    raise InputError(f"the interval ({left}, {right}) has no vertex")

    def _plain(self, strength: int = 1, colour_all: bool = False) -> plain.Instance:
        lines = [{"name": name, "intervals": line} for name, line in self._lines.items()]
        return plain.interval_instance([], strength) | {"lines": lines}

    def _named(self, instance: plain.Instance, colouring: plain.Colouring) -> dict[Any, int]:
        """The colouring by the user's vertices, which are (line name, position) on named lines."""
        return {
            vertex if name is None else (name, vertex): colour
            for name, line in zip(self._lines, colouring, strict=True)
            for vertex, colour in line
        }


class Hypergraph:
    """Any finite hypergraph, given as an iterable of edges."""

    def __init__(self, edges: Iterable[Iterable[Hashable]]) -> None:
        self._index: dict[Hashable, int] = {}
        found = {tuple(sorted({self._index.setdefault(v, len(self._index)) for v in edge})) for edge in edges}
        if () in found:
            raise InputError("an edge has no vertex")
        self._edges = sorted(found)

    def _plain(self, strength: int = 1, colour_all: bool = False) -> plain.Instance:
        return {
            "kind": "hypergraph",
            "strength": strength,
            "vertices": list(self._index),
            "edges": self._edges,
        }

    def _named(self, instance: plain.Instance, colouring: plain.Colouring) -> dict[Any, int]:
        vertices = list(self._index)
        return {vertices[vertex]: colour for vertex, colour in colouring[0]}


AnyHypergraph: TypeAlias = IntervalHypergraph | Hypergraph


def as_hypergraph(value: Any) -> AnyHypergraph:
    return value if isinstance(value, IntervalHypergraph | Hypergraph) else Hypergraph(value)

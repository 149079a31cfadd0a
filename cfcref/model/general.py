"""Hypergraphs with any vertices, and the hypergraphs of a graph."""

import os
import warnings
from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import cached_property
from itertools import chain
from numbers import Integral
from typing import Any

from cfcref.errors import InputError, InputWarning
from cfcref.model.names import (
    brief,
    counted,
    distinct_names,
    entries_of,
    in_fixed_order,
    numbered,
)
from verify.plain import Colouring, Instance

HYPEREDGES = {"closed": "closed neighbourhoods", "open": "open neighbourhoods", "edges": "edges"}
_SHOWN_VERTICES = 12


class Hypergraph:
    """Any finite hypergraph: an iterable of edges, each an iterable of hashable vertices.

    A mapping stands for its values. A networkx graph stands for its closed neighbourhoods, or with
    `hyperedges` for its "open" neighbourhoods or its "edges". `vertices` fixes the order of the vertices
    and may add isolated ones; by default integers are sorted and others come as first seen. Repeated edges
    count once, and an edge with no vertex is an `InputError`.

    >>> h = Hypergraph([["a", "b"], ["b", "c"], ["b", "a"]])
    >>> h
    Hypergraph([['a', 'b'], ['b', 'c']])
    >>> h.vertices
    ('a', 'b', 'c')
    """

    def __init__(
        self,
        edges: Iterable[Any],
        *,
        vertices: Iterable[Hashable] | None = None,
        hyperedges: str | None = None,
    ) -> None:
        if hasattr(edges, "adj") and hasattr(edges, "is_directed"):
            hyperedges = hyperedges or "closed"
            vertices = edges if vertices is None else vertices
            edges = _networkx_hyperedges(edges, hyperedges)
        elif hyperedges is not None:
            raise InputError("hyperedges= applies only to a networkx graph")
        members = _members(edges)
        try:
            order = dict.fromkeys(
                chain.from_iterable(members) if vertices is None else in_fixed_order(vertices)
            )
            sort = vertices is None and all(issubclass(kind, Integral) for kind in set(map(type, order)))
            self._index = {vertex: index for index, vertex in enumerate(sorted(order) if sort else order)}
            index_of = self._index.__getitem__
            self._edges = sorted({tuple(sorted(set(map(index_of, edge)))) for edge in members})
        except TypeError as error:
            raise InputError(f"vertices must be an iterable of hashable values: {error}") from None
        except KeyError as error:
            raise InputError(f"{brief(error.args[0])} is in an edge but not among the vertices") from None
        self._hyperedges = hyperedges

    @cached_property
    def _vertices(self) -> tuple[Any, ...]:
        return tuple(self._index)

    @cached_property
    def _edge_sets(self) -> tuple[frozenset[Any], ...]:
        return tuple(frozenset(map(self._vertices.__getitem__, edge)) for edge in self._edges)

    @cached_property
    def _names(self) -> list[int | str]:
        return distinct_names(self._vertices)

    @property
    def vertices(self) -> tuple[Any, ...]:
        return self._vertices

    @property
    def edges(self) -> tuple[frozenset[Any], ...]:
        """The distinct edges, in the order of their vertices."""
        return self._edge_sets

    def __eq__(self, other: object) -> bool:
        """The same vertices and edges, in any order."""
        if not isinstance(other, Hypergraph):
            return NotImplemented
        return self._index.keys() == other._index.keys() and set(self.edges) == set(other.edges)

    def __hash__(self) -> int:
        return hash(frozenset(self.edges))

    def __repr__(self) -> str:
        if len(self._edges) > _SHOWN_VERTICES or len(self._index) > _SHOWN_VERTICES:
            return f"<Hypergraph: {self._summary()}>"
        edges = [[self._vertices[vertex] for vertex in edge] for edge in self._edges]
        isolated = len(set(chain.from_iterable(self._edges))) < len(self._index)
        return f"Hypergraph({edges}{f', vertices={list(self._vertices)}' * isolated})"

    def _edge_count(self) -> int:
        return len(self._edges)

    def _summary(self) -> str:
        size = f"{counted(len(self._edges), 'edge')} on {counted(len(self._index), 'vertex', 'vertices')}"
        return f"{size}: the {HYPEREDGES[self._hyperedges]} of a graph" if self._hyperedges else size

    def _plain(self, strength: int = 1, colour_all: bool = False) -> Instance:
        edges = self._edges
        if colour_all:
            edges = sorted({*edges, *zip(range(len(self._index)))})
        return {"kind": "hypergraph", "strength": strength, "vertices": self._names, "edges": edges}

    def _is_about(self, instance: Instance, strength: int = 1, colour_all: bool = False) -> bool:
        if (instance["kind"], instance["strength"]) != ("hypergraph", strength):
            return False
        index_of = {name: index for index, name in enumerate(self._names)}
        if index_of.keys() != set(instance["vertices"]):
            return False
        ours = [index_of[name] for name in instance["vertices"]].__getitem__
        theirs = {tuple(sorted(map(ours, edge))) for edge in instance["edges"]}
        return theirs == set(self._plain(strength, colour_all)["edges"])

    def _named(self, instance: Instance, colouring: Colouring) -> dict[Any, int]:
        return {self._vertices[vertex]: colour for vertex, colour in colouring[0]}

    def _written(
        self, instance: Instance, colouring: Colouring
    ) -> dict[str | None, Sequence[tuple[Any, int]]]:
        return {None: [(self._names[vertex], colour) for vertex, colour in colouring[0]]}

    def _plain_colouring(
        self, colouring: Mapping[Any, Any], strength: int = 1, colour_all: bool = False
    ) -> tuple[Instance, Colouring]:
        try:
            labels = {self._index[vertex]: label for vertex, label in entries_of(colouring)}
        except KeyError as error:
            raise InputError(f"the instance has no vertex {brief(error.args[0])}") from None
        return self._plain(strength, colour_all), numbered([labels])

    def _edge_text(self, instance: Instance, line: int, edge: int) -> str:
        members = instance["edges"][edge]
        names = [str(instance["vertices"][vertex]) for vertex in members[:_SHOWN_VERTICES]]
        more = f" and {len(members) - len(names):,} more" if len(members) > len(names) else ""
        return f"{{{', '.join(names)}{more}}}"


def graph_hyperedges(vertices: Iterable[Any], links: Iterable[Sequence[Any]], kind: str) -> list[list[Any]]:
    """The hyperedges of a graph without loops. The open neighbourhood of an isolated vertex is empty."""
    if kind not in HYPEREDGES:
        raise InputError(f"hyperedges must be one of {', '.join(HYPEREDGES)}, not {brief(kind)}")
    if kind == "edges":
        return list(map(list, links))
    neighbours = {vertex: [vertex] if kind == "closed" else [] for vertex in vertices}
    for one, other in links:
        neighbours[one].append(other)
        neighbours[other].append(one)
    return list(neighbours.values())


def _networkx_hyperedges(graph: Any, kind: str) -> list[list[Any]]:
    if graph.is_directed() and kind != "edges":
        raise InputError("a directed graph has several kinds of neighbourhood: pass graph.to_undirected()")
    links = [(one, other) for one, other in graph.edges() if one != other]
    if loops := graph.number_of_edges() - len(links):
        warnings.warn(f"ignored {counted(loops, 'loop')} of the graph", InputWarning, stacklevel=3)
    edges = graph_hyperedges(graph, links, kind)
    if [] in edges:
        isolated = list(graph)[edges.index([])]
        raise InputError(f"vertex {brief(isolated)} is isolated, so its open neighbourhood has no vertex")
    return edges


def _members(edges: Any) -> list[list[Any]]:
    """The edges as lists, in an order that no hash seed changes."""
    if isinstance(edges, str | bytes | os.PathLike) or not isinstance(edges, Iterable):
        raise InputError(f"expected an iterable of edges, not {brief(edges)}; cfcref.read reads a file")
    members = []
    for edge in edges.values() if isinstance(edges, Mapping) else in_fixed_order(edges):
        if type(edge) is not list:
            if isinstance(edge, str | bytes) or not isinstance(edge, Iterable):
                raise InputError(f"an edge must be a set, list or tuple of vertices, not {brief(edge)}")
            edge = in_fixed_order(edge)
        members.append(list(edge))
        if not members[-1]:
            raise InputError(f"the edge at index {len(members) - 1} has no vertex")
    return members

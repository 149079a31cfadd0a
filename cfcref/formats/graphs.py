"""Graphs in DIMACS, PACE, graph6 and sparse6, and the hypergraphs that they stand for."""

import re
import warnings
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from cfcref.errors import InputError, InputWarning
from cfcref.formats.numbered import COMMENTS, MAX_DECLARED, declared_counts, vertices_on
from cfcref.formats.source import Source, located
from cfcref.model import Hypergraph
from cfcref.model.general import graph_hyperedges
from cfcref.model.names import brief, counted

_CODE = re.compile(r"(?:>>graph6<<|>>sparse6<<)?(:?)([?-~]+)")


def graph_hypergraph(
    where: str, vertices: Sequence[Any], links: Sequence[Sequence[Any]], kind: str
) -> Hypergraph:
    proper = [link for link in links if link[0] != link[1]]
    if loops := len(links) - len(proper):
        warnings.warn(f"{where}: dropped {counted(loops, 'loop')}", InputWarning, stacklevel=2)
    edges = graph_hyperedges(vertices, proper, kind)
    if isolated := edges.count([]):
        dropped = counted(isolated, "empty neighbourhood")
        warnings.warn(f"{where}: dropped {dropped} of isolated vertices", InputWarning, stacklevel=2)
    hypergraph = Hypergraph(filter(None, edges), vertices=vertices)
    hypergraph._hyperedges = kind
    return hypergraph


def read_dimacs(source: Source, kind: str) -> Hypergraph:
    lines = source.content(COMMENTS)
    number, header = next(lines, (1, ""))
    words = header.split()
    if len(words) != 4 or words[0].lower() != "p":
        raise source.error(f"expected the header 'p edge VERTICES EDGES', not {brief(header)}", number)
    order, size = declared_counts(source, words[2:], number)
    links = []
    for number, line in lines:
        tag, *ends = words = line.split()
        if tag in ("n", "v"):  # A vertex's weight or position.
            continue
        ends = ends[:2] if tag in ("e", "a", "E") and len(ends) <= 3 else words
        if len(ends) != 2:
            raise source.error(f"expected an edge such as 'e 1 2', not {brief(line)}", number)
        links.append(vertices_on(source, ends, order, number))
    if size != len(links):
        counts = f"the header announces {counted(size, 'edge')}, but there are {len(links):,}"
        # Some well-known files count each edge in both directions.
        if size > len(links) and size != 2 * len(links):
            raise source.error(f"{counts}: is the file cut short?")
        source.warn(counts)
    return graph_hypergraph(source.name, range(1, order + 1), links, kind)


def is_graph6(line: str) -> bool:
    """Whether a line is sparse6, or graph6 of the length that its first character announces."""
    found = _CODE.fullmatch(line)
    if found is None:
        return False
    order, rest = _order(found[2])
    return rest >= 0 if found[1] else rest == (order * (order - 1) // 2 + 5) // 6


def _order(code: str) -> tuple[int, int]:
    """The number of vertices, and how many characters follow it."""
    start, end = (2, 8) if code.startswith("~~") else (1, 4) if code.startswith("~") else (0, 1)
    order = 0
    for character in code[start:end]:
        order = order * 64 + ord(character) - 63
    return order, len(code) - end


def read_graph6(name: str, lines: Iterable[str], kind: str) -> Iterator[tuple[str, Hypergraph]]:
    """Each graph's code and hypergraph, as soon as its line arrives. Vertices are numbered from 0."""
    import networkx

    for number, line in enumerate(map(str.strip, lines), 1):
        code = line.removeprefix(">>graph6<<").removeprefix(">>sparse6<<")
        if not code or code.startswith("#"):
            continue
        if not is_graph6(code):
            raise InputError(
                located(name, f"{brief(code)} is not a whole graph in graph6 or sparse6", number)
            )
        if _order(code.removeprefix(":"))[0] > MAX_DECLARED:
            raise InputError(
                located(name, f"it has more than the limit of {MAX_DECLARED:,} vertices", number)
            )
        decode = networkx.from_sparse6_bytes if code.startswith(":") else networkx.from_graph6_bytes
        graph = decode(code.encode())
        yield code, graph_hypergraph(f"{name}: line {number}", list(graph), list(graph.edges()), kind)

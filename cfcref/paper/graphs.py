"""Conflict graphs and co-occurrence graphs (Section 2), and the cliques of G_1 (Section 3)."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from itertools import product
from typing import TYPE_CHECKING, Any

from cfcref.errors import InputError
from cfcref.model import Hypergraph
from cfcref.model.names import brief
from cfcref.paper.algorithm import colour_co_occurrence
from cfcref.paper.conflicts import links, nodes_of, require_few_links
from cfcref.paper.view import View, mentioned_in
from cfcref.solving import solve

if TYPE_CHECKING:
    import networkx as nx

# networkx needs some 400 bytes for each.
MAX_GRAPH_LINKS = 3_000_000


def conflict_graph(hypergraph: Any, k: int | None = None) -> "nx.Graph":
    """The conflict graph G_k, whose node (e, v, c) says that vertex v serves edge e with colour c.

    Two nodes are adjacent if they cannot both be true. The attribute `kinds` of a graph edge is the set of
    reasons: "vertex" (one vertex with two colours), "edge" (one hyperedge served twice) and "colour" (the
    colour would repeat in one of the two hyperedges). Without `k`, this is G_1 with the nodes (e, v).

    Takes time proportional to its size, at most quadratic in k·Σ|e|. Paper: Section 2.1.

    >>> from cfcref import IntervalHypergraph
    >>> g = conflict_graph(IntervalHypergraph([(1, 1), (1, 2)]), 2)
    >>> len(g), g.edges[((1, 1), 1, 1), ((1, 2), 2, 1)]["kinds"]
    (6, {'colour'})
    """
    import networkx as nx

    if k is not None and (not hasattr(k, "__index__") or k < 1):
        raise InputError(f"k must be a whole number of at least 1, not {brief(k)}")
    view, colours = View(hypergraph, literal=True), int(k or 1)
    require_few_links(view.layout.edges, colours, MAX_GRAPH_LINKS)
    names = {
        (e, v, c): (view.edges[e], view.vertices[v], c)[: 2 if k is None else 3]
        for e, v, c in nodes_of(view.layout.edges, colours)
    }
    graph = nx.Graph()
    graph.add_nodes_from(names.values())
    for one, other, kind in links(view.layout.edges, colours):
        graph.add_edge(names[one], names[other])
        graph.edges[names[one], names[other]].setdefault("kinds", set()).add(kind)
    return graph


def colouring_from_independent_set(hypergraph: Any, nodes: Iterable[tuple[Any, ...]]) -> dict[Any, int]:
    """Give v the colour c for each node (e, v, c) of an independent set of G_k.

    Every edge that has a node in the set is then served, so a set of m nodes gives a conflict-free
    colouring. A set that is not independent is an `InputError`. Takes O(Σ|e|). Paper: Lemma 1.

    >>> colouring_from_independent_set([{1, 2}, {2, 3}], [({1, 2}, 2, 1), ({2, 3}, 3, 2)])
    {2: 1, 3: 2}
    """
    nodes = list(nodes)
    view = View(hypergraph, mentioned_in(nodes, 2, 3))
    chosen = {(*view.pair_numbers(*node[:2]), node[2] if node[2:] else 1) for node in nodes}
    colouring = view.numbered({view.vertices[v]: c for _, v, c in chosen})
    served = Counter(e for e, _, _ in chosen)
    for e, v, c in sorted(chosen):
        if served[e] > 1 or [u for u in view.layout.edges[e] if colouring.get(u) == c] != [v]:
            node = (view.edges[e], view.vertices[v], c)
            raise InputError(f"this is not an independent set of G_k, because of the node {brief(node)}")
    return view.named(colouring)


def independent_set_from_colouring(
    hypergraph: Any, colouring: Mapping[Any, int]
) -> set[tuple[Any, Any, int]]:
    """The conflict-free set of a colouring: a node (e, v, c) of G_k for each edge e that it serves.

    The set is independent, and has m nodes if the colouring is conflict-free. Of the vertices that serve an
    edge, the first is taken. Takes O(Σ|e|). Paper: Lemma 2.

    >>> from cfcref import IntervalHypergraph
    >>> independent_set_from_colouring(IntervalHypergraph([(1, 2), (2, 3)]), {1: 1, 2: 1})
    {((2, 3), 2, 1)}
    """
    view = View(hypergraph, colouring)
    colours = view.numbered(colouring)
    return {(view.edges[e], view.vertices[v], colours[v]) for e, v in _servers(view, colours).items()}


def representative_function(hypergraph: Any, colouring: Mapping[Any, int]) -> dict[Any, Any]:
    """The function t that maps each edge to its first vertex whose colour is unique in it.

    A colouring that is not conflict-free is an `InputError`. Takes O(Σ|e|). Paper: Section 2.2.

    >>> from cfcref import IntervalHypergraph
    >>> representative_function(IntervalHypergraph([(1, 2), (1, 3)]), {1: 1, 3: 1, 2: 2})
    {(1, 2): 1, (1, 3): 2}
    """
    view = View(hypergraph, colouring)
    servers = _servers(view, view.numbered(colouring))
    for e, edge in enumerate(view.edges):
        if e not in servers:
            raise InputError(f"the colouring is not conflict-free: no colour is unique in {brief(edge)}")
    return {view.edges[e]: view.vertices[v] for e, v in servers.items()}


def co_occurrence_graph(hypergraph: Any, t: Mapping[Any, Any]) -> "nx.Graph":
    """The graph Γ_t on the representatives, in which t(e) is adjacent to the others that lie in e.

    `t` maps every edge to one of its vertices. Takes O(Σ|e|). Paper: Section 2.2; this is its Figure 1.

    >>> from cfcref import IntervalHypergraph
    >>> t = {(1, 5): 5, (5, 10): 9, (2, 3): 3, (4, 5): 5, (6, 7): 7, (8, 9): 9}
    >>> list(co_occurrence_graph(IntervalHypergraph(list(t)), t).edges)
    [(3, 5), (5, 9), (7, 9)]
    """
    import networkx as nx

    view = View(hypergraph, t.values())
    chosen = view.representatives(t)
    return nx.relabel_nodes(numbered_co_occurrence(view, chosen), view.vertices.__getitem__)


def colouring_from_representatives(hypergraph: Any, t: Mapping[Any, Any]) -> dict[Any, int]:
    """A proper colouring of Γ_t with the fewest colours, which is a conflict-free colouring.

    For intervals Γ_t is perfect, and one sweep colours it in O(m log m + m·colours). For other hypergraphs
    this is graph colouring, and takes exponential time in the worst case. Paper: Theorems 4 and 5.

    >>> from cfcref import IntervalHypergraph
    >>> colouring_from_representatives(IntervalHypergraph([(1, 2), (2, 3)]), {(1, 2): 1, (2, 3): 2})
    {1: 1, 2: 2}
    """
    view = View(hypergraph, t.values())
    chosen = view.representatives(t)
    if view.is_intervals:
        return view.named(colour_co_occurrence(view.layout.intervals, chosen))
    result = solve(Hypergraph(numbered_co_occurrence(view, chosen), hyperedges="edges"), colour_all=True)
    if result.stopped:
        raise KeyboardInterrupt
    return view.named(result.colouring)


def type_1_cliques(hypergraph: Any) -> list[frozenset[tuple[Any, Any]]]:
    """For each edge e, the clique of G_1 that its nodes (e, v) form.

    Takes O(Σ|e|). Paper: Observation 3.

    >>> from cfcref import IntervalHypergraph
    >>> [sorted(clique) for clique in type_1_cliques(IntervalHypergraph([(1, 2)]))]
    [[((1, 2), 1), ((1, 2), 2)]]
    """
    view = View(hypergraph, literal=True)
    return [
        frozenset(product([name], map(view.vertices.__getitem__, edge)))
        for name, edge in zip(view.edges, view.layout.edges, strict=True)
    ]


def type_2_cliques(hypergraph: Any) -> Iterator[frozenset[tuple[Any, Any]]]:
    """The maximal cliques of G_1 that have nodes (e, v) of more than one edge.

    There can be exponentially many, so they are yielded one by one. Paper: Observation 3.

    >>> from cfcref import IntervalHypergraph
    >>> [sorted(clique) for clique in type_2_cliques(IntervalHypergraph([(1, 1), (1, 2)]))]
    [[((1, 1), 1), ((1, 2), 2)]]
    """
    import networkx as nx

    cliques = nx.find_cliques(conflict_graph(hypergraph))
    return (frozenset(clique) for clique in cliques if len({edge for edge, _ in clique}) > 1)


def numbered_co_occurrence(view: View, chosen: list[int]) -> "nx.Graph":
    import networkx as nx

    graph = nx.empty_graph(sorted(set(chosen)))
    for edge, own in zip(view.layout.edges, chosen, strict=True):
        graph.add_edges_from((own, other) for other in edge if other != own and other in graph)
    return graph


def _servers(view: View, colours: dict[int, int]) -> dict[int, int]:
    """For each edge that has one, its first vertex with a colour that is unique in it."""
    servers = {}
    for e, edge in enumerate(view.layout.edges):
        coloured = [v for v in edge if v in colours]
        counts = Counter(colours[v] for v in coloured)
        if unique := [v for v in coloured if counts[colours[v]] == 1]:
            servers[e] = unique[0]
    return servers

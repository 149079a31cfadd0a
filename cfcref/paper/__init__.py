"""The constructions and algorithms of Dhannya and Narayanaswamy, "Conflict-Free Colouring using Maximum
Independent Set and Minimum Colouring". docs/paper.md says which of its claims hold.

Each function takes an `IntervalHypergraph`, a `Hypergraph` or an iterable of edges. In arguments and results,
an edge is a frozenset of vertices, an interval is (left, right), and a colouring maps vertices to colours
from 1 up. On named lines an interval is (name, left, right) and a vertex is (name, position).
"""

from cfcref.paper.graphs import (
    co_occurrence_graph,
    colouring_from_independent_set,
    colouring_from_representatives,
    conflict_graph,
    independent_set_from_colouring,
    representative_function,
    type_1_cliques,
    type_2_cliques,
)
from cfcref.paper.hitting import colouring_from_partition, exact_hitting_set, partition_from_colouring
from cfcref.paper.pipeline import (
    Outcome,
    cfc_intervals,
    lp_certificate,
    rounding_algo,
    sp_alg,
    sp_max_wt_clique,
)

__all__ = [
    "Outcome",
    "cfc_intervals",
    "co_occurrence_graph",
    "colouring_from_independent_set",
    "colouring_from_partition",
    "colouring_from_representatives",
    "conflict_graph",
    "exact_hitting_set",
    "independent_set_from_colouring",
    "lp_certificate",
    "partition_from_colouring",
    "representative_function",
    "rounding_algo",
    "sp_alg",
    "sp_max_wt_clique",
    "type_1_cliques",
    "type_2_cliques",
]

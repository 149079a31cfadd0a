"""Instances as users give them, and their translation to and from the plain data of docs/certificates.md.

Both classes have the same private methods, which the rest of the package uses:

- `_plain` gives the plain instance of a variant, and `_is_about` recognises it in a certificate.
- `_named` turns a plain colouring into the user's terms, and `_plain_colouring` does the reverse.
- `_written` is `_named` for output files, and `_edge_text` names an edge in a message.
"""

from typing import Any, TypeAlias

from cfcref.model.general import Hypergraph as Hypergraph
from cfcref.model.intervals import IntervalHypergraph as IntervalHypergraph

AnyHypergraph: TypeAlias = IntervalHypergraph | Hypergraph


def as_hypergraph(value: Any) -> AnyHypergraph:
    return value if isinstance(value, IntervalHypergraph | Hypergraph) else Hypergraph(value)

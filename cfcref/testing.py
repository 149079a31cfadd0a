"""Test your own solver from pytest or unittest. Only the strategies need Hypothesis."""

from collections.abc import Mapping
from random import Random
from typing import TYPE_CHECKING, Any

from cfcref.errors import InputError
from cfcref.judging import BEATEN, OPTIMAL, UNDECIDED, judge
from cfcref.model import Hypergraph, IntervalHypergraph, as_hypergraph
from cfcref.solving import solve
from verify.budget import Budget
from verify.checker.report import printable
from verify.fuzz.sources import random_edges

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

__all__ = ["assert_optimal", "edge_lists", "interval_lists"]

_CHARACTERS_SHOWN = 1000


def assert_optimal(
    instance: Any,
    colouring: Mapping[Any, Any],
    *,
    strength: int = 1,
    colour_all: bool = False,
    time_limit: float | None = None,
) -> None:
    """Raise AssertionError, with the reason, unless the colouring is conflict-free and proved optimal.

    `instance`, `strength`, `colour_all` and `time_limit` are as for `cfcref.solve`. `colouring` maps vertices
    to any labels; a vertex is uncoloured if it is missing or has 0 or None.

    >>> assert_optimal(IntervalHypergraph([(1, 2), (2, 3)]), {2: "red"})
    >>> assert_optimal(IntervalHypergraph([(1, 2), (2, 3)]), {1: "red", 3: "blue"})  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    AssertionError: beaten: the colouring is conflict-free with 2 colours, but 1 is enough
    ...
    """
    __tracebackhide__ = True
    if isinstance(instance, list | tuple | set) and instance and all(map(_is_pair_of_integers, instance)):
        raise InputError("pairs can be read two ways: pass IntervalHypergraph(pairs) or Hypergraph(pairs)")
    if not isinstance(colouring, Mapping):
        raise InputError(f"the colouring must map vertices to colours, but is a {type(colouring).__name__}")
    hypergraph = as_hypergraph(instance)
    # These two refuse bad arguments, which must not be blamed on the colouring.
    solve(IntervalHypergraph([]), time_limit=time_limit, strength=strength)
    hypergraph._plain(strength, colour_all)
    edges = [*map(set, hypergraph.edges)] if isinstance(hypergraph, Hypergraph) else hypergraph.intervals
    shown = {"edges": edges, "colouring": colouring}
    try:
        judgement = judge(hypergraph, colouring, strength, colour_all, Budget(time_limit))
    except InputError as error:
        raise AssertionError(_explained(f"invalid: {error}", shown)) from None
    best = judgement.best
    if best and best.stopped == "interrupt":
        raise KeyboardInterrupt
    if judgement.status != OPTIMAL:
        headline = f"{judgement.status}: {judgement.message}"
        if judgement.status == UNDECIDED:
            headline += "; raise time_limit to find out"
        better = {"better": best.colouring} if best and judgement.status == BEATEN else {}
        raise AssertionError(_explained(headline, shown | better))


def interval_lists(max_points: int = 12) -> "SearchStrategy[list[tuple[int, int]]]":
    """Sorted lists of distinct intervals on the points 1..`max_points`, for `IntervalHypergraph`."""
    return _edge_lists(False, max_points).map(lambda edges: [(left, right) for left, right in edges])


def edge_lists(max_points: int = 8) -> "SearchStrategy[list[set[int]]]":
    """Lists of distinct non-empty sets of the vertices 1..`max_points`, for `Hypergraph`."""
    return _edge_lists(True, max_points).map(lambda edges: [set(edge) for edge in edges])


def _edge_lists(general: bool, max_points: int) -> "SearchStrategy[list[tuple[int, ...]]]":
    """Free-form lists, which shrink well, mixed with the fuzzer's families, which reach the hard cases."""
    try:
        from hypothesis import strategies as st
    except ImportError:
        raise ImportError(
            "the strategies of cfcref.testing need Hypothesis: pip install hypothesis"
        ) from None
    if type(max_points) is not int or max_points < 1:
        raise InputError(f"max_points must be a whole number of at least 1, not {max_points!r}")
    point = st.integers(1, max_points)
    edge = st.sets(point, min_size=1, max_size=6) if general else st.lists(point, min_size=2, max_size=2)
    free = st.lists(edge.map(lambda vertices: tuple(sorted(vertices))), max_size=3 * max_points)

    @st.composite
    def hard(draw: st.DrawFn) -> list[tuple[int, ...]]:
        points = draw(st.integers(min(4, max_points), max_points))
        _, edges = random_edges(general, points, Random(draw(st.integers(0, 1 << 32))))
        # A choice for each edge lets Hypothesis drop edges as it shrinks.
        return [edge for edge in edges if draw(st.integers(0, 31))]

    return st.one_of(free, hard(), hard()).map(lambda edges: sorted(set(edges)))


def _is_pair_of_integers(edge: Any) -> bool:
    return isinstance(edge, list | tuple) and len(edge) == 2 and all(isinstance(end, int) for end in edge)


def _explained(headline: str, values: Mapping[str, Any]) -> str:
    lines = [headline]
    for name, value in values.items():
        text = repr(value)
        lines.append(f"  {name:<10} {text[:_CHARACTERS_SHOWN]}{'…' * (len(text) > _CHARACTERS_SHOWN)}")
    return "\n".join(map(printable, lines))

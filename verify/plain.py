"""The plain data that solvers and verifiers exchange, shaped as in docs/certificates.md."""

from typing import Any, TypeAlias

Instance: TypeAlias = dict[str, Any]
Proof: TypeAlias = dict[str, Any] | None
Step: TypeAlias = dict[str, Any]
Certificate: TypeAlias = dict[str, Any]
# One list for each line, of (vertex, colour) by increasing vertex.
Colouring: TypeAlias = list[list[tuple[int, int]]]


def interval_instance(intervals: list[tuple[int, int]], strength: int = 1) -> Instance:
    """Intervals on one integer line."""
    return {
        "kind": "intervals",
        "strength": strength,
        "axis": "integer",
        "decimals": 0,
        "notation": "number",
        "lines": [{"name": None, "intervals": intervals}],
    }


def count_colours(colouring: Colouring) -> int:
    return len({colour for line in colouring for _, colour in line})


def renumbered(colouring: Colouring) -> Colouring:
    """The same colour classes, with no gap in their numbers."""
    used = sorted({colour for line in colouring for _, colour in line})
    if not used or (used[0], used[-1]) == (1, len(used)):
        return colouring
    number = {colour: index for index, colour in enumerate(used, 1)}
    return [[(vertex, number[colour]) for vertex, colour in line] for line in colouring]

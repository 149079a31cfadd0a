"""Brute force: try every colouring, vertex by vertex, and test each edge once its last vertex is reached."""

from verify.budget import Budget
from verify.oracles.explicit import (
    Explicit,
    fewest_colours,
    largest_demand,
    lines_within,
    measure,
    require_at_most,
)
from verify.plain import Colouring, Instance

MAX_EDGES = 10_000
MAX_VERTICES = 14


def solve(instance: Instance, budget: Budget) -> Colouring:
    """A colouring with the fewest colours."""
    lines = lines_within(instance, MAX_EDGES)
    for line in lines:
        vertices, _ = measure(line, largest_demand(line) + 1)
        require_at_most(vertices, MAX_VERTICES, "vertices on a line")
    return fewest_colours(lines, _decide, MAX_VERTICES, budget)


def _decide(problem: Explicit, colours: int, budget: Budget) -> list[int] | None:
    ending_at: list[list[tuple[int, int]]] = [[] for _ in problem.vertices]
    for edge, demand in zip(problem.edges, problem.demands, strict=True):
        ending_at[edge[-1]].append((sum(1 << vertex for vertex in edge), demand))
    chosen = [0] * len(problem.vertices)
    # The vertices of each colour, as bits.
    classes = [0] * (colours + 1)

    def holds(vertex: int) -> bool:
        coloured = classes[1:]
        return all(
            [(members & edge).bit_count() for members in coloured].count(1) >= demand
            for edge, demand in ending_at[vertex]
        )

    def extend(vertex: int, used: int) -> bool:
        if vertex == len(chosen):
            return True
        budget.check()
        # Colours that are still unused are interchangeable, so only the first of them is tried.
        for colour in range(min(used + 1, colours) + 1):
            chosen[vertex] = colour
            classes[colour] ^= 1 << vertex
            if holds(vertex) and extend(vertex + 1, max(used, colour)):
                return True
            classes[colour] ^= 1 << vertex
        return False

    return chosen if extend(0, 0) else None

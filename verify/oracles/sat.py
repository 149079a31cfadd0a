"""The textbook SAT encoding: a variable for each vertex and colour, a counter for each edge and colour."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import combinations, count

from verify.budget import Budget
from verify.checker.instance import Line
from verify.oracles.explicit import (
    Explicit,
    Inapplicable,
    fewest_colours,
    largest_demand,
    lines_within,
    measure,
    require_at_most,
)
from verify.oracles.waiting import wait_for
from verify.plain import Colouring, Instance

MAX_EDGES = 100_000
MAX_SIZE = 500_000
WHOLE_LINE = 100
_CONFLICTS_WITHOUT_THREAD = 200


def solve(instance: Instance, budget: Budget) -> Colouring:
    """A colouring with the fewest colours."""
    lines = lines_within(instance, MAX_EDGES)
    require_small(lines, max(map(largest_demand, lines), default=0))
    return fewest_colours(lines, _decide, WHOLE_LINE, budget)


def require_small(lines: list[Line], colours: int, limit: int = MAX_SIZE) -> None:
    size = colours * sum(measure(line, colours)[1] for line in lines)
    require_at_most(size, limit, "triples of edge, vertex and colour")


def encode(problem: Explicit, colours: int) -> Iterator[list[int]]:
    """Clauses that are satisfiable if and only if so many colours are enough.

    Variable `colours * v + c` gives vertex v, counted from 0, the colour c, counted from 1.
    """
    fresh = count(colours * len(problem.vertices) + 1)
    for vertex in range(len(problem.vertices)):
        yield from _at_most(1, range(colours * vertex + 1, colours * (vertex + 1) + 1), fresh)
        # Colours can be numbered as they first occur, and then the first vertices have only the first few.
        yield from ([-colours * vertex - colour] for colour in range(vertex + 2, colours + 1))
    for edge, demand in zip(problem.edges, problem.demands, strict=True):
        unique = [next(fresh) for _ in range(colours)]
        for colour, flag in enumerate(unique, 1):
            holders = [colours * vertex + colour for vertex in edge]
            yield [-flag, *holders]
            for clause in _at_most(1, holders, fresh):
                yield [-flag, *clause]
        if demand > colours:
            yield []
        elif demand == 1:
            yield unique
        else:
            yield from _at_most(colours - demand, [-flag for flag in unique], fresh)


def _at_most(limit: int, literals: Sequence[int], fresh: Iterator[int]) -> Iterator[list[int]]:
    """Forbid each set of `limit` + 1 if they are few, and otherwise count along the literals."""
    if limit == 0 or len(literals) <= 6:
        for chosen in combinations(literals, limit + 1):
            yield [-literal for literal in chosen]
        return
    before: list[int] = []
    for literal in literals:
        # reached[i] is true once more than i of the literals so far are.
        reached = [next(fresh) for _ in range(limit)]
        yield [-literal, reached[0]]
        for level, earlier in enumerate(before):
            yield [-earlier, reached[level]]
            yield [-earlier, -literal, *reached[level + 1 : level + 2]]
        before = reached


def _decide(problem: Explicit, colours: int, budget: Budget) -> list[int] | None:
    # Not CaDiCaL, on which the solver under test relies, nor Glucose, which heeds an interrupt late.
    from pysat.solvers import Minisat22

    with Minisat22() as solver:
        for index, clause in enumerate(encode(problem, colours)):
            solver.add_clause(clause)
            if index % 4096 == 0:
                budget.check()
        # This flag releases the GIL, and keeps PySAT from taking over Ctrl-C.
        search = partial(solver.solve_limited, expect_interrupt=True)
        # Most questions are settled sooner than a thread starts.
        solver.conf_budget(_CONFLICTS_WITHOUT_THREAD)
        satisfiable = search()
        if satisfiable is None:
            solver.conf_budget(-1)
            satisfiable = wait_for(search, solver.interrupt, budget)
        if satisfiable is None:
            raise Inapplicable("the SAT solver gave up")
        if not satisfiable:
            return None
        found = [0] * len(problem.vertices)
        for literal in solver.get_model()[: colours * len(found)]:
            if literal > 0:
                vertex, colour = divmod(literal - 1, colours)
                found[vertex] = colour + 1
        return found

"""What a user would write without cfcref: `python benchmarks/peers.py cpsat|cadical FILE.csv`.

Each prints the fewest colours. Neither imports cfcref, and neither gives a certificate.
"""

import csv
import sys
from itertools import count

Intervals = list[tuple[int, int]]


def cpsat(intervals: Intervals) -> int:
    """One decision model for each k, on two workers. CP-SAT finds the symmetry between colours itself."""
    from ortools.sat.python import cp_model

    points = range(min(left for left, _ in intervals), max(right for _, right in intervals) + 1)
    for k in count(1):
        model = cp_model.CpModel()
        has = [[model.new_bool_var("") for _ in points] for _ in range(k)]
        for colours_of_point in zip(*has, strict=True):
            model.add_at_most_one(colours_of_point)
        for left, right in intervals:
            unique = [model.new_bool_var("") for _ in range(k)]
            model.add_bool_or(unique)
            for row, chosen in zip(has, unique, strict=True):
                inside = row[left - points.start : right - points.start + 1]
                model.add(cp_model.LinearExpr.sum(inside) == 1).only_enforce_if(chosen)
        solver = cp_model.CpSolver()
        solver.parameters.num_workers = 2
        status = solver.solve(model)
        if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            break
        if status != cp_model.INFEASIBLE:
            raise RuntimeError(f"CP-SAT ended with {solver.status_name(status)}")
    return k


def cadical(intervals: Intervals) -> int:
    """One CNF for each k, with a sequential exactly-one constraint for each interval and colour."""
    from pysat.solvers import Cadical195

    start, stop = min(left for left, _ in intervals), max(right for _, right in intervals) + 1
    for k in count(1):
        fresh = count(1)
        has = [[next(fresh) for _ in range(start, stop)] for _ in range(k)]
        with Cadical195() as solver:
            add = solver.add_clause
            for colour, row in enumerate(has):
                for other in has[:colour]:
                    for one, two in zip(row, other, strict=True):
                        add((-one, -two))
            for left, right in intervals:
                unique = [next(fresh) for _ in range(k)]
                add(unique)
                for row, chosen in zip(has, unique, strict=True):
                    inside = row[left - start : right - start + 1]
                    add([-chosen, *inside])
                    seen = inside[0]
                    for point in inside[1:]:
                        add((-chosen, -seen, -point))
                        before, seen = seen, next(fresh)
                        add((-before, seen))
                        add((-point, seen))
            if solver.solve():
                break
    return k


PEERS = {"cpsat": cpsat, "cadical": cadical}

if __name__ == "__main__":
    with open(sys.argv[2], newline="") as stream:
        rows = [(int(row["left"]), int(row["right"])) for row in csv.DictReader(stream)]
    print(PEERS[sys.argv[1]](rows))

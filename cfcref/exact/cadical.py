"""CaDiCaL in short slices, and its LRAT output. The only module that uses PySAT's private calls."""

from collections.abc import Iterable, Sequence
from itertools import islice
from typing import IO, Any

from cfcref.exact.tasks import Task

CLAUSES_PER_TURN = 50_000


class Cadical:
    """One formula and one answer: a proof is only valid if no clause is added between solves."""

    def __init__(self, trace: IO[bytes] | None = None) -> None:
        import pysolvers

        self._calls, self._trace = pysolvers, trace
        self._solver = pysolvers.cadical195_new()
        # Trying false first leaves points uncoloured unless they are needed.
        pysolvers.cadical195_set(self._solver, "phase", 0)
        if trace:
            pysolvers.cadical195_set(self._solver, "lrat", 1)
            pysolvers.cadical195_set(self._solver, "binary", 0)
            self._trace_handle = pysolvers.cadical195_tracepr(self._solver, trace)

    def __enter__(self) -> "Cadical":
        return self

    def __exit__(self, *_: Any) -> None:
        self._calls.cadical195_del(self._solver, self._trace)

    @property
    def conflicts(self) -> int:
        return int(self._calls.cadical195_acc_stats(self._solver)["conflicts"])

    def solve(self, clauses: Iterable[Sequence[int]], max_conflicts: int | None = None) -> Task[bool | None]:
        """Whether the clauses are satisfiable, or None if the conflicts ran out first.

        A small and easy formula takes no turn at all, so a caller with many of them must yield itself.
        """
        calls, solver, loaded = self._calls, self._solver, 0
        add, source = calls.cadical195_add_cl, iter(clauses)
        while batch := list(islice(source, CLAUSES_PER_TURN)):
            for clause in batch:
                add(solver, clause)
            loaded += len(batch)
            if len(batch) == CLAUSES_PER_TURN:
                yield
        # Conflicts cost more in a large formula, and a turn should stay well under a second.
        longest_turn = max(100, min(3000, 100_000_000 // (loaded + 1)))
        while max_conflicts is None or self.conflicts <= max_conflicts:
            calls.cadical195_cbudget(solver, min(longest_turn, 400 + self.conflicts // 8))
            # The 0 keeps PySAT from replacing Python's Ctrl-C handler, which it never restores.
            if verdict := calls.cadical195_solve_lim(solver, [], 0):
                if self._trace:
                    calls.flushpr(self._trace_handle)
                return bool(verdict > 0)
            yield
        return None

    def true_variables(self) -> set[int]:
        return {literal for literal in self._calls.cadical195_model(self._solver) or () if literal > 0}

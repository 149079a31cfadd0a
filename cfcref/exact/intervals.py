"""One line of intervals."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence

from cfcref.exact.greedy import colour_intervals
from cfcref.exact.lemmas import Lemma
from cfcref.exact.nests import IntervalNests
from cfcref.exact.part import Colours, TooFew
from cfcref.exact.sweeps import Interval, by_right_end, components, furthest_exact_hits
from cfcref.exact.tasks import Task, delayed, race
from cfcref.exact.windows import Windows
from verify.checker.instance import Line

TURNS_BEFORE_DESCENT = 30


class IntervalPart:
    def __init__(self, line: Line, intervals: Iterable[Interval]) -> None:
        self._line, self._edges = line, by_right_end(intervals)
        self._nests = IntervalNests(self._edges, line.strength, lambda edge: line.size(*edge, line.strength))
        self.best = Colours.of(colour_intervals(self._edges, line.strength).items())
        self._windows: Windows | None = None
        # The colouring of the components that had few enough colours when the search began.
        self._settled: list[tuple[int, int]] = []
        self._open_ends: list[int] = []

    def nest_bound(self) -> Lemma:
        return self._nests.best()

    def improve(self, floor: int, jobs: int) -> Task[TooFew | None]:
        if self._windows is None:
            self._windows = Windows(self._line, self._open_edges(floor), self._nests)
        if floor == 1 == self._line.strength:
            return self._one_colour(self._windows)
        sweep = self._sweep(self._windows, floor)
        if self.best.used == floor + 1:
            return sweep
        return race(sweep, delayed(TURNS_BEFORE_DESCENT, self._sweep(self._windows, self.best.used - 1)))

    def _open_edges(self, floor: int) -> Sequence[Interval]:
        entries = self.best.entries
        excess = [slot for slot, colour in entries if colour > floor]
        edges: list[Interval] = []
        for (first, last), members in reversed(list(components(self._edges))):
            if bisect_left(excess, first) < bisect_left(excess, last + 1):
                edges += self._edges[members]
                self._open_ends += first, last + 1
            else:
                self._settled += entries[bisect_left(entries, (first,)) : bisect_left(entries, (last + 1,))]
        return edges

    def _adopt(self, entries: Iterable[tuple[int, int]]) -> None:
        # A search may colour a gap between open components, where a settled one can lie.
        inside = (entry for entry in entries if bisect_right(self._open_ends, entry[0]) % 2)
        self.best = Colours.of([*self._settled, *inside])

    def _one_colour(self, windows: Windows) -> Task[TooFew | None]:
        atoms = windows.atoms
        points = furthest_exact_hits(atoms)
        furthest = atoms.holding(points[-1])
        if furthest < max(atoms.firsts):
            return (yield from windows.probe(furthest, 1, atoms.count))
        self._adopt((point, 1) for point in points)
        return None

    def _sweep(self, windows: Windows, colours: int) -> Task[TooFew | None]:
        outcome = yield from windows.sweep(colours)
        if isinstance(outcome, TooFew):
            return outcome
        self._adopt(outcome)
        return None

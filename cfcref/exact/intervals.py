"""One line of intervals."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from functools import partial
from typing import TYPE_CHECKING

from cfcref.exact.greedy import colour_intervals, colour_like_a_ruler
from cfcref.exact.lemmas import Lemma
from cfcref.exact.nests import IntervalNests
from cfcref.exact.part import Colours, TooFew
from cfcref.exact.probing import lift_around, probe_around
from cfcref.exact.sweeps import Interval, by_right_end, components, furthest_exact_hits
from cfcref.exact.tasks import Ended, Task, after, race, slowed, spend_beside, wait
from cfcref.exact.windows import Windows
from verify.checker.instance import Line

if TYPE_CHECKING:
    from cfcref.exact.chains import Chains

# SAT from below gets this head start on SAT from above.
COST_BEFORE_DESCENT = 2_000_000
# Lifting and the sweep win less often than probes, so they start later and get a smaller share.
COST_BEFORE_LONG_SHOTS, LONG_SHOT_SLOWDOWN = 500_000, 3
# SAT closes so few intervals sooner than the chain kernel loads, so it first has this much to itself.
FEW_INTERVALS, SAT_HEAD_START = 300, 200_000
FIRST_ROUND, LONGEST_ROUND = 20_000, 300_000


class IntervalPart:
    def __init__(self, line: Line, intervals: Iterable[Interval]) -> None:
        self._line, self._edges = line, by_right_end(intervals)
        self._nests = IntervalNests(self._edges, line.strength, lambda edge: line.size(*edge, line.strength))
        self.best = Colours.of(colour_intervals(self._edges, line.strength).items())
        self._windows: Windows | None = None
        # The colouring of the components that had few enough colours when the search began.
        self._settled: list[tuple[int, int]] = []
        self._open_ends: list[int] = []
        self._chains: Chains | None = None

    def nest_bound(self) -> Lemma:
        return self._nests.best()

    def improve(self, floor: int, jobs: int) -> Task[TooFew | None]:
        if self._windows is None:
            self._windows = Windows(self._line, self._open_edges(floor), self._nests)
            # The ruler may have saved colours, so let the search choose a part again.
            return wait(0)
        if self._line.strength > 1:
            return self._by_sat(self._windows, floor)
        if floor == 1:
            return self._one_colour(self._windows)
        return self._by_chains_and_sat(self._windows, floor, jobs)

    def _open_edges(self, floor: int) -> Sequence[Interval]:
        """Set aside the components that have few enough colours, or get them from a ruler."""
        entries, unsettled = self.best.entries, []
        edges: list[Interval] = []
        for (first, last), members in reversed(list(components(self._edges))):
            own = entries[bisect_left(entries, (first,)) : bisect_left(entries, (last + 1,))]
            if _highest(own) > floor and self._line.strength == 1:
                own = min(own, colour_like_a_ruler(self._edges[members]), key=_highest)
            if _highest(own) > floor:
                unsettled += own
                edges += self._edges[members]
                self._open_ends += first, last + 1
            else:
                self._settled += own
        self.best = Colours.of(self._settled + unsettled)
        return edges

    def _in_open_components(self, entries: Iterable[tuple[int, int]]) -> Iterable[tuple[int, int]]:
        return (entry for entry in entries if bisect_right(self._open_ends, entry[0]) % 2)

    def _adopt(self, entries: Iterable[tuple[int, int]]) -> None:
        # A search may colour a gap between open components, where a settled one can lie.
        self.best = Colours.of([*self._settled, *self._in_open_components(entries)])

    def _one_colour(self, windows: Windows) -> Task[TooFew | None]:
        atoms = windows.atoms
        points = furthest_exact_hits(atoms)
        furthest = atoms.holding(points[-1])
        if furthest >= max(atoms.firsts):
            self._adopt((point, 1) for point in points)
            return None
        # The sweep has decided. SAT only puts the reason, which ends near `furthest`, into a proof.
        for doubling in range(3, atoms.count.bit_length() + 4):
            question = windows.question(furthest - 2**doubling, furthest + 2**doubling, 1)
            if too_few := (yield from windows.probe(question, 1, None)):
                return too_few
        return TooFew(1, None)

    def _by_sat(self, windows: Windows, floor: int) -> Task[TooFew | None]:
        sweep = self._sweep(windows, floor)
        if self.best.used == floor + 1:
            return sweep
        return race(sweep, after(COST_BEFORE_DESCENT, self._sweep(windows, self.best.used - 1)))

    def _by_chains_and_sat(self, windows: Windows, floor: int, jobs: int) -> Task[TooFew | None]:
        """Chains try to save one colour, while SAT tries to refute the floor or to colour with it."""
        if self._chains is None:
            if len(windows.atoms.firsts) <= FEW_INTERVALS:
                before = self.best
                too_few = yield from race(self._sweep(windows, floor), wait(SAT_HEAD_START))
                if too_few or self.best is not before:
                    return too_few
            from cfcref.exact.chains import Chains
            from cfcref.exact.native import load_kernel

            if not (kernel := (yield from load_kernel())):
                return (yield from self._by_sat(windows, floor))
            self._chains = Chains(kernel, windows.atoms, self._in_open_components(self.best.entries))
        chains = self._chains
        if chains.count != self.best.used - 1:
            chains.keep(self.best.used - 1)
        cost, allowance, spot = FIRST_ROUND, 0, (0, 0)
        sat = race(
            probe_around(windows, floor, lambda: spot),
            after(
                COST_BEFORE_LONG_SHOTS, slowed(LONG_SHOT_SLOWDOWN, lift_around(windows, floor, lambda: spot))
            ),
            after(COST_BEFORE_LONG_SHOTS, slowed(LONG_SHOT_SLOWDOWN, self._sweep(windows, floor))),
        )
        try:
            chains.search(cost)
            while chains.missed:
                yield cost
                # Read now, since the chains will be moving while SAT runs.
                spot, cost = chains.most_missed(), min(LONGEST_ROUND, cost + cost // 4)
                allowance = yield from spend_beside(sat, allowance + cost, partial(chains.search, cost), jobs)
        except Ended as end:
            return end.args[0]  # type: ignore[no-any-return]
        finally:
            sat.close()
        self.best = Colours.of(self._settled + chains.colouring())
        return None

    def _sweep(self, windows: Windows, colours: int) -> Task[TooFew | None]:
        outcome = yield from windows.sweep(colours)
        if isinstance(outcome, TooFew):
            return outcome
        self._adopt(outcome)
        return None


def _highest(entries: Iterable[tuple[int, int]]) -> int:
    return max(colour for _, colour in entries)

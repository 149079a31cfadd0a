"""The nest bound: an edge around two disjoint parts that need k colours each needs k + 1."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence

from cfcref.exact.lemmas import Edge, Lemma
from cfcref.exact.sweeps import Interval

# Nests in a general hypergraph are only a head start for SAT, so their search is cut off.
MAX_SUBSET_TESTS = 3_000_000


class IntervalNests:
    """For each bound, the innermost intervals that nests show to need so many colours."""

    def __init__(
        self, by_right: Sequence[Interval], strength: int, demand: Callable[[Interval], int]
    ) -> None:
        candidates, self._base = by_right, 1
        if strength > 1:
            demands = list(map(demand, by_right))
            self._base = max(demands)
            candidates = [edge for edge, own in zip(by_right, demands, strict=True) if own == self._base]
        self._levels: list[list[Interval]] = []
        self._lemmas: dict[tuple[int, int], Lemma] = {}
        while candidates:
            level = _innermost(candidates)
            self._levels.append(level)
            lefts = [left for left, _ in level]
            rights = [right for _, right in level] + [by_right[-1][1] + 1]
            # Where the first two disjoint intervals of the level end, if they start at each index.
            pair_ends = [rights[bisect_left(lefts, right + 1)] for right in rights]
            candidates = [edge for edge in candidates if pair_ends[bisect_left(lefts, edge[0])] <= edge[1]]

    def best(self) -> Lemma:
        return self._lemma(len(self._levels) - 1, 0)

    def within(self, first: int, last: int, least: int) -> Iterator[Lemma]:
        """The nests inside these slots whose bound is at least `least`, by bound and then left to right."""
        for height in range(max(1, least - self._base), len(self._levels)):
            level = self._levels[height]
            index = bisect_left(level, (first,))
            while index < len(level) and level[index][1] <= last:
                yield self._lemma(height, index)
                index += 1

    def _lemma(self, height: int, index: int) -> Lemma:
        if (height, index) not in self._lemmas:
            edge, parts = self._levels[height][index], []
            if height:
                below = self._levels[height - 1]
                one = bisect_left(below, (edge[0],))
                other = bisect_left(below, (below[one][1] + 1,))
                parts = [self._lemma(height - 1, one), self._lemma(height - 1, other)]
            self._lemmas[height, index] = Lemma(self._base + height, edge, parts)
        return self._lemmas[height, index]


def _innermost(by_right: Sequence[Interval]) -> list[Interval]:
    kept, latest = [], by_right[0][0] - 1
    for interval in by_right:
        if interval[0] > latest:
            latest = interval[0]
            kept.append(interval)
    return kept


def hypergraph_nests(edges: Sequence[Edge], strength: int) -> list[Lemma]:
    """A lemma for each edge that needs more colours than every edge inside it."""
    lemmas: list[Lemma] = []
    starting_at: defaultdict[int, list[Lemma]] = defaultdict(list)
    tests = 0
    for edge in sorted(edges, key=len):
        lemma, inner_bound = Lemma(min(len(edge), strength), edge), 0
        if tests < MAX_SUBSET_TESTS:
            members = set(edge)
            near = [other for vertex in edge for other in starting_at.get(vertex, ())]
            inner = [other for other in near if members.issuperset(other.edge)]
            inner_bound = max((other.bound for other in inner), default=0)
            tests += len(near)
            best = [other for other in inner if other.bound == inner_bound >= lemma.bound]
            while best and tests < MAX_SUBSET_TESTS:
                one = best.pop()
                taken = set(one.edge)
                tests += len(best)
                if partner := next((other for other in best if taken.isdisjoint(other.edge)), None):
                    lemma = Lemma(inner_bound + 1, edge, (partner, one))
                    break
        if lemma.bound > inner_bound:
            lemmas.append(lemma)
            starting_at[edge[0]].append(lemma)
    return lemmas

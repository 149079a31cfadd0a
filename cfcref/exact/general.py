"""One connected component of a hypergraph whose edges are not intervals."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import cached_property

from cfcref.exact.encoding import Question, find_colours, helps
from cfcref.exact.greedy import colour_hypergraph
from cfcref.exact.lemmas import Edge, Lemma
from cfcref.exact.nests import hypergraph_nests
from cfcref.exact.part import Colours, TooFew
from cfcref.exact.refutation import prove
from cfcref.exact.tasks import Task, after, race
from verify.checker.instance import Line

# Most instances close from below before a search from above would pay.
COST_BEFORE_DESCENT = 1_000_000


def connected_components(edges: Sequence[Edge]) -> list[list[Edge]]:
    # networkx would do, but importing it takes longer than solving most instances.
    leader = {vertex: vertex for edge in edges for vertex in edge}

    def find(vertex: int) -> int:
        while leader[vertex] != vertex:
            leader[vertex] = leader[leader[vertex]]
            vertex = leader[vertex]
        return vertex

    for edge in edges:
        root = find(edge[0])
        for vertex in edge[1:]:
            leader[find(vertex)] = root
    found = defaultdict(list)
    for edge in dict.fromkeys(edges):
        found[find(edge[0])].append(edge)
    return list(found.values())


class GeneralPart:
    def __init__(self, line: Line, edges: Sequence[Edge]) -> None:
        self._line, self._edges = line, edges
        self._nests = hypergraph_nests(edges, line.strength)
        self.best = Colours.of(colour_hypergraph(edges, line.strength).items())

    def nest_bound(self) -> Lemma:
        return max(self._nests, key=lambda lemma: lemma.bound)

    def improve(self, floor: int, jobs: int) -> Task[TooFew | None]:
        if self.best.used == floor + 1:
            return self._decide(floor)
        return race(self._decide(floor), after(COST_BEFORE_DESCENT, self._decide(self.best.used - 1)))

    def _decide(self, colours: int) -> Task[TooFew | None]:
        question = self.question(colours)
        masks = yield from find_colours(question.formula(colours, lambda *_: 1))
        if masks is None:
            return TooFew(colours, (yield from prove(question, colours, self._line)))
        self.best = Colours.of(
            (vertex, mask.bit_length()) for vertex, mask in zip(self._vertices, masks, strict=True) if mask
        )
        return None

    @cached_property
    def _vertices(self) -> list[int]:
        return sorted({vertex for edge in self._edges for vertex in edge})

    def question(self, colours: int) -> Question:
        leaf = {vertex: index for index, vertex in enumerate(self._vertices)}.__getitem__
        edges = [(edge, min(len(edge), self._line.strength), tuple(map(leaf, edge))) for edge in self._edges]
        return Question(
            [(vertex, vertex) for vertex in self._vertices],
            edges,
            [
                (nest, tuple(map(leaf, nest.edge)))
                for nest in self._nests
                if nest.cites and helps(nest, colours)
            ],
            _tightly_knit([members for *_, members in edges], 2 * colours + 2) if colours > 1 else (),
        )


def _tightly_knit(edges: Sequence[Sequence[int]], count: int) -> list[int]:
    """Vertices that share many small edges, such as a clique: ordering their colours all but fixes them."""
    holding = defaultdict(list)
    weight: defaultdict[int, float] = defaultdict(float)
    for edge in edges:
        for vertex in edge:
            holding[vertex].append(edge)
            weight[vertex] += len(edge) ** -2

    def grow(seed: int) -> tuple[float, list[int]]:
        chosen, knit = [seed], 0.0
        ties: Counter[int] = Counter()
        while len(chosen) < count:
            for edge in holding[chosen[-1]]:
                for vertex in edge:
                    ties[vertex] += 10_000 // len(edge) ** 2
            candidates = ties.keys() - chosen
            if not candidates:
                break
            chosen.append(max(candidates, key=lambda vertex: (ties[vertex], weight[vertex], -vertex)))
            knit += ties[chosen[-1]] / len(chosen)
        return knit, chosen

    return max(map(grow, sorted(weight, key=lambda vertex: (-weight[vertex], vertex))[:8]))[1]

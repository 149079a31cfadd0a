"""Lower bounds with their reasons, and their translation into proof steps."""

from collections.abc import Sequence
from typing import Any, TypeAlias

from verify.plain import Step

# An edge as its line lists it: a first and last slot, or all the vertices of a hyperedge.
Edge: TypeAlias = tuple[int, ...]


class Lemma:
    """Every valid colouring has at least `bound` colours on an edge, or on the leaves of a refutation.

    With an edge, `cites` is empty or the two parts of a nest. With a refutation, it is the premises, and the
    step has edges in place of their indices and only regions under "premises".
    """

    __slots__ = ("bound", "cites", "edge", "refutation")

    def __init__(
        self, bound: int, edge: Edge = (), cites: Sequence["Lemma"] = (), refutation: Step | None = None
    ) -> None:
        self.bound, self.edge, self.cites, self.refutation = bound, edge, cites, refutation


def proof_steps(root: Lemma, edges: Sequence[Edge]) -> list[Step]:
    """The steps that `root` rests on, each once and after those that it cites."""
    position: dict[Lemma, int] = {}

    def visit(lemma: Lemma) -> None:
        if lemma not in position:
            for cited in lemma.cites:
                visit(cited)
            position[lemma] = len(position)

    visit(root)
    wanted = {lemma.edge for lemma in position}
    wanted.update(edge for lemma in position if lemma.refutation for edge, _ in lemma.refutation["edges"])
    index_of = {edge: index for index, edge in enumerate(edges) if edge in wanted}

    def step(lemma: Lemma) -> dict[str, Any]:
        cited = [position[other] for other in lemma.cites]
        if lemma.refutation:
            return lemma.refutation | {
                "edges": [(index_of[edge], region) for edge, region in lemma.refutation["edges"]],
                "premises": list(zip(cited, lemma.refutation["premises"], strict=True)),
            }
        if cited:
            return {"rule": "nest", "edge": index_of[lemma.edge], "parts": cited}
        return {"rule": "edge", "edge": index_of[lemma.edge]}

    return [step(lemma) for lemma in position]

"""The lower bound: each step shows that every valid colouring has so many colours on some slots."""

from typing import Any, NamedTuple

from verify.checker.formula import Formula
from verify.checker.instance import Line
from verify.checker.lrat import check_lemmas
from verify.checker.runs import Runs, disjoint_union, inside, joined
from verify.checker.shape import array, fields, integer, integers, item, pairs
from verify.checker.verdict import Rejected, require

MAX_COLOURS = 256
MAX_WORK = 20_000_000
WORK_PER_RUN = 10


class Fact(NamedTuple):
    support: Runs
    bound: int


def proved_bound(lines: list[Line], proof: Any) -> int:
    if proof is None:
        return 0
    index, steps = fields(proof, "proof", "line steps")
    require(array(steps, "proof: steps"), "proof: there are no steps")
    derivation = Derivation(item(lines, index, "proof: line"))
    for step in steps:
        derivation.add(step)
    return derivation.facts[-1].bound


class Derivation:
    """The facts proved so far about one line."""

    def __init__(self, line: Line) -> None:
        self.line = line
        self.facts: list[Fact] = []
        self._work = 0
        self._edge_runs: dict[int, Runs] = {}

    @property
    def _where(self) -> str:
        return f"proof step {len(self.facts)}"

    def add(self, step: Any) -> None:
        rule = step.get("rule") if isinstance(step, dict) else None
        if rule == "edge":
            _, edge = fields(step, self._where, "rule edge")
            fact = Fact(self._runs(edge), self.line.demand(edge))
        elif rule == "nest":
            fact = self._nest(step)
        elif rule == "refutation":
            support, formula = self.formula(step)
            check_lemmas(formula.clauses(), step["lemmas"], self._where)
            fact = Fact(support, formula.colours + 1)
        else:
            raise Rejected(f"{self._where}: unknown rule")
        self.facts.append(fact)

    def _nest(self, step: Any) -> Fact:
        where = self._where
        _, edge, parts = fields(step, where, "rule edge parts")
        require(len(array(parts, f"{where}: parts")) == 2, f"{where}: expected two parts")
        one, other = (item(self.facts, part, f"{where}: part") for part in parts)
        whole = self._runs(edge)
        self._spend_on(whole, one.support, other.support)
        both = disjoint_union(one.support, other.support, where)
        require(inside(both, whole), f"{where}: a part lies outside edge {edge}")
        return Fact(whole, 1 + min(one.bound, other.bound))

    def formula(self, step: Any) -> tuple[Runs, Formula]:
        """The support of a refutation step, and the formula that its lemmas must refute."""
        where = self._where
        _, colours, leaves, unions, edges, premises, order, _ = fields(
            step, where, "rule colours leaves unions edges premises order lemmas"
        )
        k = integer(colours, f"{where}: colours", 1, MAX_COLOURS)
        ranges = [(first, last) for first, last in pairs(leaves, f"{where}: leaves")]
        require(ranges, f"{where}: there are no leaves")
        support = joined(ranges, f"{where}: leaves")
        regions = [[leaf] for leaf in ranges]
        for halves in pairs(unions, f"{where}: unions"):
            one, other = (item(regions, half, f"{where}: union") for half in halves)
            self._spend_on(one, other)
            regions.append(disjoint_union(one, other, f"{where}: region {len(regions)}"))
        for edge, region in pairs(edges, f"{where}: edges"):
            slots = item(regions, region, f"{where}: region of an edge")
            self._spend_on(slots)
            require(slots == self._runs(edge), f"{where}: region {region} is not edge {edge}")
        for premise, region in pairs(premises, f"{where}: premises"):
            fact = item(self.facts, premise, f"{where}: premise")
            slots = item(regions, region, f"{where}: region of a premise")
            self._spend_on(slots, fact.support)
            require(inside(fact.support, slots), f"{where}: step {premise} lies outside region {region}")
            require(fact.bound <= k, f"{where}: step {premise} needs more than {k} colours by itself")
        for region in integers(order, f"{where}: order"):
            item(regions, region, f"{where}: order")
        formula = Formula(
            k,
            [self.line.size(first, last, k) for first, last in ranges],
            unions,
            [(self.line.demand(edge), region) for edge, region in edges],
            [(self.facts[premise].bound, region) for premise, region in premises],
            order,
        )
        self._spend(formula.literal_count())
        return support, formula

    def _runs(self, edge: Any) -> Runs:
        if type(edge) is not int or edge not in self._edge_runs:
            self._edge_runs[edge] = self.line.runs(edge, self._where)
        return self._edge_runs[edge]

    def _spend_on(self, *sets: Runs) -> None:
        self._spend(WORK_PER_RUN * sum(map(len, sets)))

    def _spend(self, work: int) -> None:
        self._work += work
        if self._work > MAX_WORK:
            raise Rejected(f"{self._where}: the proof passes the work limit of {MAX_WORK}")

"""Checks that lemmas follow by unit propagation and end in the empty clause."""

from collections.abc import Iterable, Sequence
from typing import Any

from verify.checker.shape import array, rows
from verify.checker.verdict import Rejected, require


def check_lemmas(inputs: Iterable[Sequence[int]], lemmas: Any, where: str) -> None:
    clauses: list[Sequence[int]] = [(), *inputs]
    for index, lemma in enumerate(array(lemmas, f"{where}: lemmas")):
        here = f"{where}: lemma {index}"
        require(len(rows(lemma, here)) == 2, f"{here}: expected literals and hints")
        literals, hints = lemma
        require(0 not in literals, f"{here}: 0 is not a literal")
        require(
            hints and min(hints) > 0 and max(hints) < len(clauses), f"{here}: a hint is no earlier clause"
        )
        false = set(literals)
        for hint in hints[:-1]:
            unit = 0
            for literal in clauses[hint]:
                if literal not in false:
                    if unit and unit != literal:
                        raise Rejected(f"{here}: clause {hint} is not unit")
                    unit = literal
            if not unit:
                raise Rejected(f"{here}: clause {hint} conflicts before the last hint")
            false.add(-unit)
        require(false.issuperset(clauses[hints[-1]]), f"{here}: the last hint is not in conflict")
        clauses.append(literals)
    require(lemmas and not lemmas[-1][0], f"{where}: the last lemma is not the empty clause")

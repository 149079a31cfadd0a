"""Checks that lemmas follow by unit propagation and end in the empty clause."""

from collections.abc import Iterable, Sequence
from typing import Any

from verify.checker.shape import array, rows
from verify.checker.verdict import Rejected, require

# Without this, citing one wide clause many times would take quadratic time.
MAX_CITED_PER_NUMBER = 256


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
        cited = [clauses[hint] for hint in hints]
        allowance = MAX_CITED_PER_NUMBER * (len(literals) + len(hints))
        require(sum(map(len, cited)) <= allowance, f"{here}: the hints cite too many literals")
        false = set(literals)
        for hint, clause in zip(hints[:-1], cited, strict=False):
            unit = 0
            for literal in clause:
                if literal not in false:
                    if unit and unit != literal:
                        raise Rejected(f"{here}: clause {hint} is not unit")
                    unit = literal
            if not unit:
                raise Rejected(f"{here}: clause {hint} conflicts before the last hint")
            false.add(-unit)
        require(false.issuperset(cited[-1]), f"{here}: the last hint is not in conflict")
        clauses.append(literals)
    require(lemmas and not lemmas[-1][0], f"{where}: the last lemma is not the empty clause")

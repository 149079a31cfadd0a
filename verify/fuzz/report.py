"""A campaign's outcome as text, JSON and JUnit XML. The same run always gives the same reports."""

from typing import Any
from xml.etree import ElementTree

from verify.checker.report import printable
from verify.crosscheck import TIMED_OUT, counted
from verify.fuzz.campaign import Failure, Outcome
from verify.fuzz.cases import Case
from verify.fuzz.evidence import Evidence, named
from verify.plain import Colouring, Instance, count_colours

PASSED, FAILED, UNDECIDED, INTERRUPTED = "passed", "failed", "undecided", "interrupted"


def status(outcome: Outcome) -> str:
    if outcome.failure:
        return FAILED
    if outcome.interrupted:
        return INTERRUPTED
    return UNDECIDED if outcome.undecided or outcome.cases in outcome.declined.values() else PASSED


def as_text(outcome: Outcome, evidence: Evidence | None) -> str:
    if outcome.failure and evidence:
        lines = _failure_lines(outcome.failure, evidence)
        if outcome.failure.smallest.solver not in outcome.declined:
            lines.append(
                "A judge failed, and no solver under test: this is a bug in cfcref. Please report it."
            )
    else:
        lines = [f"{status(outcome)}: no failure in {counted(outcome.cases, 'case')}"]
        if outcome.optima:
            shares = (f"{colours} in {cases:,}" for colours, cases in sorted(outcome.optima.items()))
            lines.append(f"fewest colours: {', '.join(shares)}")
        lines += [f"{name} declined {cases:,} of them" for name, cases in outcome.declined.items() if cases]
        if outcome.undecided:
            lines.append(f"a judge gave no answer on {outcome.undecided:,} of them, which prove nothing")
    return "\n".join(map(printable, lines))


def as_json(outcome: Outcome, evidence: Evidence | None, seed: int) -> dict[str, Any]:
    return {
        "status": status(outcome),
        "seed": seed,
        "cases": outcome.cases,
        "undecided": outcome.undecided,
        "optima": [{"colours": colours, "cases": cases} for colours, cases in sorted(outcome.optima.items())],
        "solvers": [{"name": name, "declined": cases} for name, cases in outcome.declined.items()],
        "failure": _failure_json(outcome.failure, evidence) if outcome.failure and evidence else None,
    }


def as_junit(outcome: Outcome, evidence: Evidence | None) -> bytes:
    """One test for each solver. `printable` removes every character that XML cannot hold."""
    finding = outcome.failure.smallest if outcome.failure else None
    suite = ElementTree.Element("testsuite", name="cfcref fuzz")
    for name in dict.fromkeys([*outcome.declined, *([finding.solver] if finding else [])]):
        test = ElementTree.SubElement(suite, "testcase", classname="cfcref.fuzz", name=printable(name))
        if finding and name == finding.solver:
            element = ElementTree.SubElement(
                test, "failure", type=finding.verdict, message=printable(finding.message)
            )
            element.text = as_text(outcome, evidence)
        elif finding or outcome.interrupted:
            ElementTree.SubElement(test, "skipped", message=f"stopped after {counted(outcome.cases, 'case')}")
        elif outcome.undecided or outcome.declined[name] == outcome.cases:
            ElementTree.SubElement(test, "error", message=UNDECIDED).text = as_text(outcome, evidence)
    suite.set("tests", str(len(suite)))
    for total, tag in (("failures", "failure"), ("errors", "error"), ("skipped", "skipped")):
        suite.set(total, str(len(suite.findall(f"testcase/{tag}"))))
    root = ElementTree.Element("testsuites")
    root.append(suite)
    ElementTree.indent(root)
    return bytes(ElementTree.tostring(root, encoding="utf-8", xml_declaration=True)) + b"\n"


def _failure_lines(failure: Failure, evidence: Evidence) -> list[str]:
    finding, certificate = failure.smallest, failure.smallest.certificate
    before = counted(len(failure.original.edges), "edge" if finding.case.general else "interval")
    after = f"{len(finding.case.edges)}{'' if failure.minimal else ' before shrinking was cut short'}"
    lines = [
        f"failed: {finding.solver}",
        f"{finding.verdict}: {finding.message}",
        f"found in case {failure.number:,} ({failure.origin}) with {before}, and shrunk to {after}",
        f"  instance     {finding.case}",
    ]
    if certificate:
        if finding.claim.colouring is not None:
            lines.append(f"  its answer   {_in_words(certificate['instance'], finding.claim.colouring)}")
        lines.append(f"  best answer  {_in_words(certificate['instance'], certificate['colouring'])}")
    if finding.verdict == TIMED_OUT:
        lines.append("If it is only slow, raise --time-limit or lower --max-points.")
    saved = [f"  {key:<12} {path}" for key, path in evidence.files.items()]
    return [*lines, "saved:", *saved, "replay with:", f"  {evidence.replay}"]


def _in_words(instance: Instance, colouring: Colouring) -> str:
    pairs = " ".join(f"{vertex}:{colour}" for vertex, colour in named(instance, colouring))
    return f"{pairs or 'nothing coloured'} ({counted(count_colours(colouring), 'colour')})"


def _failure_json(failure: Failure, evidence: Evidence) -> dict[str, Any]:
    finding = failure.smallest
    claim = finding.certificate["claim"] if finding.certificate else {}
    return {
        "solver": finding.solver,
        "kind": finding.verdict,
        "message": finding.message,
        "case": failure.number,
        "origin": failure.origin,
        "original": _edges(failure.original),
        "instance": _edges(finding.case),
        "minimal": failure.minimal,
        "colours": None if finding.claim.colouring is None else count_colours(finding.claim.colouring),
        "best_colours": claim.get("upper"),
        "lower_bound": claim.get("lower"),
        "files": evidence.files,
        "replay": evidence.replay,
    }


def _edges(case: Case) -> list[Any]:
    return case.rows() if case.general else [list(edge) for edge in case.edges]

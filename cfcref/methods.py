"""The table of methods, and what each must return."""

from collections.abc import Callable, Mapping
from importlib import import_module
from typing import Any, NamedTuple

from cfcref.errors import InputError
from verify.budget import Budget
from verify.plain import Colouring, Instance


class Answer(NamedTuple):
    """A method's own result, before any proof. `solve` checks the colouring and proves the lower bound."""

    # None if the method has only `details` to offer.
    colouring: Colouring | None
    # Reported under the method's name in `--json`.
    details: Mapping[str, Any] | None = None


class Method(NamedTuple):
    # "module:function", imported on first use. The function takes an instance and a budget and returns an
    # Answer. It may raise Declined or OutOfTime.
    runner: str
    # Whether a colouring with more than the fewest colours would be a bug.
    exact: bool

    def load(self) -> Callable[[Instance, Budget], Answer]:
        module, function = self.runner.split(":")
        return getattr(import_module(module), function)  # type: ignore[no-any-return]


METHODS = {
    "auto": Method("cfcref.exact.search:run_auto", exact=True),
    "paper": Method("cfcref.paper.methods:run_paper", exact=False),
    "lp": Method("cfcref.paper.methods:run_lp", exact=True),
    "mis": Method("cfcref.paper.methods:run_mis", exact=True),
    "greedy": Method("cfcref.exact.search:run_greedy", exact=False),
    "sat": Method("cfcref.oracle_methods:run_sat", exact=True),
    "z3": Method("cfcref.oracle_methods:run_z3", exact=True),
    "brute": Method("cfcref.oracle_methods:run_brute", exact=True),
}


def method_named(name: str) -> Method:
    if name not in METHODS:
        raise InputError(f"unknown method {name!r}: choose from {', '.join(METHODS)}")
    return METHODS[name]

"""Doubts answers: the certificate checker, and the tools that test solvers against it."""

from verify.checker import check
from verify.checker.verdict import Rejected, Unreadable, Verdict

__all__ = ["Rejected", "Unreadable", "Verdict", "check"]

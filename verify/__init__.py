"""Doubts answers: the certificate checker, and the tools that test solvers against it."""

from verify.checker import Rejected, Unreadable, Verdict, check

__all__ = ["Rejected", "Unreadable", "Verdict", "check"]

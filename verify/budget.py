"""Time limits, shared by solvers and oracles."""

import math
import time


class OutOfTime(Exception):
    """The time limit passed. This is never evidence for or against a bound."""


class Budget:
    def __init__(self, seconds: float | None = None) -> None:
        self._deadline = math.inf if seconds is None else time.monotonic() + seconds

    def remaining(self) -> float:
        """Seconds left, which is infinite without a limit."""
        return max(0.0, self._deadline - time.monotonic())

    def check(self) -> None:
        if time.monotonic() >= self._deadline:
            raise OutOfTime

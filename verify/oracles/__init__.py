"""Three exact solvers that share no code or encoding with cfcref's own: `sat`, `parts` (Z3) and `brute`.

Each takes a plain instance and a budget, and raises `Inapplicable` or `OutOfTime` rather than guess.
"""

from verify.oracles.explicit import Inapplicable as Inapplicable

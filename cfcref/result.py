"""What `solve` returns."""

import json
import os
from collections.abc import Mapping
from functools import cached_property
from typing import Any

from cfcref.model import AnyHypergraph
from verify.plain import Certificate
from verify.writer import encode, write_certificate


class Result:
    """A colouring and a lower bound, both already accepted by the checker.

    `details` holds what a method adds, such as the paper's `q_min`. `stopped` is "time limit" or
    "interrupt" if the search was cut short, and otherwise None.
    """

    def __init__(
        self,
        hypergraph: AnyHypergraph,
        certificate: Certificate,
        method: str,
        details: Mapping[str, Any] | None = None,
        stopped: str | None = None,
    ) -> None:
        self._hypergraph = hypergraph
        self._certificate = certificate
        self.method = method
        self.details = dict(details or {})
        self.stopped = stopped
        self.colours: int = certificate["claim"]["upper"]
        self.lower_bound: int = certificate["claim"]["lower"]

    @property
    def optimal(self) -> bool:
        return self.lower_bound == self.colours

    @cached_property
    def colouring(self) -> dict[Any, int]:
        """Colours from 1 up, for the coloured vertices only. On named lines a vertex is (name, position)."""
        return self._hypergraph._named(self._certificate["instance"], self._certificate["colouring"])

    @cached_property
    def certificate(self) -> Certificate:
        """The certificate as plain JSON data, for `verify.check`."""
        return json.loads(encode(self._certificate))  # type: ignore[no-any-return]

    def write_certificate(self, path: str | os.PathLike[str]) -> None:
        """Write the certificate atomically, gzipped if the name ends in `.gz`."""
        write_certificate(self._certificate, path)

    def _repr_svg_(self) -> str:
        from cfcref.plot import svg

        return svg(self)

    def __repr__(self) -> str:
        return f"Result(colours={self.colours}, lower_bound={self.lower_bound}, optimal={self.optimal})"

"""Reads instances from files."""

import os

from cfcref.model import AnyHypergraph, IntervalHypergraph


def read(path: str | os.PathLike[str]) -> AnyHypergraph:
    with open(path) as stream:
        rows = [line.split(",") for line in stream.readlines()[1:]]
    return IntervalHypergraph([(int(left), int(right)) for left, right in rows])

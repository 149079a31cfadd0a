"""Reads instances from files."""

import gzip
import os
import sys
from typing import TYPE_CHECKING, Any

from cfcref.model import AnyHypergraph, IntervalHypergraph

if TYPE_CHECKING:
    from cfcref.result import Result


def read(path: str | os.PathLike[str]) -> AnyHypergraph:
    with sys.stdin.buffer if path == "-" else open(path, "rb") as stream:
        data = stream.read()
    text = (gzip.decompress(data) if data.startswith(b"\x1f\x8b") else data).decode()
    if ".bed" not in os.fspath(path):
        ends = map(int, text.partition("\n")[2].replace(",", " ").split())
        return IntervalHypergraph(zip(ends, ends, strict=True))
    lines: dict[str, list[tuple[int, int]]] = {}
    for row in text.splitlines():
        if row and not row.startswith(("#", "track", "browser")):
            name, start, end = row.split(None, 3)[:3]
            if start != end:
                lines.setdefault(name, []).append((int(start), int(end) - 1))
    return IntervalHypergraph(lines)


def colouring_entries(result: "Result") -> list[dict[str, Any]]:
    return [
        {"group": vertex[0], "vertex": vertex[1], "colour": colour}
        if isinstance(vertex, tuple)
        else {"vertex": vertex, "colour": colour}
        for vertex, colour in result.colouring.items()
    ]


def colouring_csv(result: "Result") -> bytes:
    entries = colouring_entries(result)
    rows = [entries[0] if entries else ["vertex", "colour"], *(entry.values() for entry in entries)]
    return "".join(",".join(map(str, row)) + "\n" for row in rows).encode()

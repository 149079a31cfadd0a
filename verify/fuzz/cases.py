"""One test input, exactly as a program under test is given it."""

import re
from typing import NamedTuple, TypeAlias

Edge: TypeAlias = tuple[int, ...]

_HEADER = "left,right"


class Case(NamedTuple):
    """Edges keep their order and their repeats, since a bug may depend on either."""

    # Pairs of ends, or with `general`, increasing tuples of vertex numbers.
    edges: tuple[Edge, ...]
    general: bool = False

    @property
    def file_name(self) -> str:
        return "instance.edges" if self.general else "instance.csv"

    def rows(self) -> list[list[str]]:
        """The edges in words. Vertices get a letter, so that no reader takes two of them for an interval."""
        return [[f"v{number}" if self.general else str(number) for number in edge] for edge in self.edges]

    def text(self) -> str:
        if self.general:
            return "".join(" ".join(row) + "\n" for row in self.rows())
        return "".join(",".join(row) + "\n" for row in [[_HEADER], *self.rows()])

    def __str__(self) -> str:
        shape = "{{{}}}" if self.general else "[{}]"
        return " ".join(shape.format(", ".join(row)) for row in self.rows()) or "no edges"

    def width(self) -> int:
        """The number of vertices from the first to the last."""
        numbers = [number for edge in self.edges for number in edge]
        return max(numbers) - min(numbers) + 1 if numbers else 0


def parse_case(text: str) -> Case:
    """Undo `Case.text`. Raise ValueError on anything else."""
    rows = [(number, row.strip()) for number, row in enumerate(text.splitlines(), 1) if row.strip()]
    if not rows:
        raise ValueError("it is empty")
    general, edges = rows[0][1] != _HEADER, []
    for number, row in rows if general else rows[1:]:
        pattern = r"v[1-9]\d{0,17}(\s+v[1-9]\d{0,17})*" if general else r"-?\d{1,18}\s*,\s*-?\d{1,18}"
        if not re.fullmatch(pattern, row):
            wanted = f"the header {_HEADER}, or vertices such as v1 v2" if general else "two integers"
            raise ValueError(f"line {number}: expected {wanted}, as in the files that fuzz saves")
        edge = [int(word) for word in re.findall(r"-?\d+", row)]
        if not general and edge[0] > edge[1]:
            raise ValueError(f"line {number}: the left end is greater than the right end")
        edges.append(tuple(sorted(set(edge)) if general else edge))
    return Case(tuple(edges), general)

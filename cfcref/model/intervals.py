"""Interval hypergraphs, on an integer line, a continuous line or given points."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import chain, islice
from numbers import Rational, Real
from operator import gt
from types import MappingProxyType
from typing import Any, NamedTuple, Self

from cfcref.errors import InputError
from cfcref.model.coordinates import DAY, MAX_DECIMALS, Grid, to_ticks
from cfcref.model.names import brief, counted, distinct_names, entries_of, natural_key, numbered
from cfcref.model.spans import Span, covered_points, holds_point, scaled, sorted_spans, spread_in_gaps
from verify.plain import Colouring, Instance

LINES = ("integer", "continuous")
MAX_CONTINUOUS_STRENGTH = 1000
_SHOWN_INTERVALS = 12


class Ends(NamedTuple):
    """Intervals in ticks, as the left and the right ends on each line. An only line may be named None."""

    lines: Mapping[Any, tuple[Sequence[int], Sequence[int]]]
    grid: Grid = Grid()
    # Whether the user writes the end after the last vertex, as BED does.
    half_open: bool = False


class Points(NamedTuple):
    """Positions in ticks for each line. Those under None are shared by all lines."""

    lines: Mapping[Any, Sequence[int]]
    grid: Grid


class IntervalHypergraph:
    """Closed intervals (left, right) on one line, or on several lines given as a mapping from names.

    Ends are integers, floats, Decimals, dates or datetimes. `line` is "integer" or "continuous"; by default
    it is "integer" if every end is a whole number. With `points`, only those positions are vertices: one
    iterable for all lines, or a mapping from names. Repeated intervals count once, and an interval with no
    vertex is an `InputError`.

    >>> IntervalHypergraph([(5, 10), (1, 5), (1, 5)])
    IntervalHypergraph([(1, 5), (5, 10)])
    >>> IntervalHypergraph({"east": [(0.5, 2)], "west": [(1, 3)]}).line
    'continuous'
    """

    _axis: str

    def __init__(
        self,
        intervals: Iterable[Iterable[Any]] | Mapping[Any, Iterable[Iterable[Any]]],
        *,
        line: str | None = None,
        points: Iterable[Any] | Mapping[Any, Iterable[Any]] | None = None,
    ) -> None:
        given = {name: _flat_ends(pairs) for name, pairs in _by_line(intervals, "intervals").items()}
        ticks, grid = _on_one_grid(given)
        ends = Ends({name: (flat[::2], flat[1::2]) for name, flat in ticks.items()}, grid)
        for name, (lefts, rights) in ends.lines.items():
            if any(map(gt, lefts, rights)):
                index = 2 * list(map(gt, lefts, rights)).index(True)
                pair = tuple(given[name][index : index + 2])
                raise InputError(f"the interval {brief(pair)} is reversed, so it has no vertex")
        places = {} if points is None else _by_line(points, "points")
        empty = self._build(ends, line, None if points is None else Points(*_on_one_grid(places)))
        if empty:
            raise InputError(f"the interval {empty[0]} has no vertex")
        kinds = set(map(type, chain(*given.values(), *places.values())))
        self._floats = self._axis != "integer" and any(
            issubclass(kind, Real) and not issubclass(kind, Rational) for kind in kinds
        )

    @classmethod
    def _from_ticks(cls, ends: Ends, line: str | None, points: Points | None) -> tuple[Self, list[str]]:
        """The instance that a reader found, and the intervals left out because they have no vertex."""
        self = cls.__new__(cls)
        return self, self._build(ends, line, points)

    def _build(self, ends: Ends, line: str | None, points: Points | None) -> list[str]:
        if line not in (None, *LINES) and not (line == "points" and points):
            raise InputError(f"the line must be {' or '.join(LINES)}, not {brief(line)}")
        if line in LINES and points:
            raise InputError(f"given points are the only vertices, so the line cannot also be {line}")
        self._grid, self._half_open, self._floats = ends.grid, ends.half_open, False
        self._axis = line or ("integer" if ends.grid == Grid() else "continuous")
        names = sorted({*ends.lines, *(points.lines.keys() - {None} if points else ())}, key=natural_key)
        if None in names and len(names) > 1:
            raise InputError("some lines have a name and one has none")
        self._lines = {name: sorted_spans(*ends.lines.get(name, ((), ()))) for name in names or [None]}
        self._points: dict[Any, Sequence[int]] = {}
        if points:
            return self._keep_to_points(points)
        if self._axis == "integer" and ends.grid.notation == "date":
            days = covered_points(self._lines.values(), DAY, "an integer line of days")
            return self._keep_to_points(Points(dict(zip(self._lines, days, strict=True)), ends.grid))
        return self._keep_to_integers() if self._axis == "integer" and ends.grid.decimals else []

    def _keep_to_points(self, points: Points) -> list[str]:
        own = self._grid if self._edge_count() else points.grid
        self._axis, self._grid = "points", own.joined(points.grid) if any(points.lines.values()) else own
        empty = []
        for name, spans in self._lines.items():
            ticks = points.lines.get(name, points.lines.get(None, ()))
            self._points[name] = sorted(set(self._grid.refined(ticks, points.grid)))
            self._lines[name] = []
            for span in scaled(spans, 10 ** (self._grid.decimals - own.decimals)):
                if holds_point(span, self._points[name]):
                    self._lines[name].append(span)
                else:
                    empty.append(self._span_text(name, span, self._grid))
        return empty

    def _keep_to_integers(self) -> list[str]:
        given, unit, empty = self._grid, 10**self._grid.decimals, []
        for name, spans in self._lines.items():
            rounded = {span: (-(-span[0] // unit), span[1] // unit) for span in spans}
            empty += [self._span_text(name, span, given) for span in spans if gt(*rounded[span])]
            self._lines[name] = sorted({span for span in rounded.values() if not gt(*span)})
        self._grid = given._replace(decimals=0)
        return empty

    @property
    def line(self) -> str:
        """What the vertices are: "integer", "continuous" or "points"."""
        return self._axis

    @property
    def intervals(self) -> Any:
        """The distinct intervals in order: a tuple of pairs, or a mapping from names to such tuples."""
        return _as_given(
            {
                name: tuple((self._value(left), self._value(right)) for left, right in spans)
                for name, spans in self._lines.items()
            }
        )

    @property
    def points(self) -> Any:
        """The given points, shaped like `intervals`, or None."""
        if self._axis != "points":
            return None
        return _as_given({name: tuple(map(self._value, ticks)) for name, ticks in self._points.items()})

    def _value(self, tick: int) -> Any:
        return (
            tick if self._grid == (0, "number") and not self._floats else self._grid.value(tick, self._floats)
        )

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, IntervalHypergraph):
            return NotImplemented
        return self._lines.keys() == other._lines.keys() and self._is_about(other._plain())

    def __hash__(self) -> int:
        return hash((self._axis, frozenset((name, len(spans)) for name, spans in self._lines.items())))

    def __repr__(self) -> str:
        if max(self._edge_count(), len(self._lines), sum(map(len, self._points.values()))) > _SHOWN_INTERVALS:
            return f"<IntervalHypergraph: {self._summary()}>"

        def shown(values: Any) -> Any:
            return list(values) if None in self._lines else {name: list(values[name]) for name in values}

        if self._axis == "points":
            return f"IntervalHypergraph({shown(self.intervals)}, points={shown(self.points)})"
        default = "integer" if self._grid == Grid() else "continuous"
        return (
            f"IntervalHypergraph({shown(self.intervals)}{f', line={self._axis!r}' * (self._axis != default)})"
        )

    def _edge_count(self) -> int:
        return sum(map(len, self._lines.values()))

    def _summary(self) -> str:
        size = counted(self._edge_count(), "interval")
        if self._axis == "points":
            lines = f" of {len(self._lines):,} lines" * (len(self._lines) > 1)
            noun = "day" if self._grid.notation == "date" else "given point"
            return f"{size} on {counted(sum(map(len, self._points.values())), noun)}{lines}"
        unit = " of whole seconds" if self._axis == "integer" else " of time"
        lines = counted(len(self._lines), f"{self._axis} line")
        return f"{size} on {lines}{unit * (self._grid.notation != 'number')}"

    def _plain(self, strength: int = 1, colour_all: bool = False, decimals: int = 0) -> Instance:
        """The plain instance. On a continuous line it has at least `decimals` decimals."""
        lines = list(self._lines.values())
        if self._axis == "continuous":
            decimals = max(decimals, self._solving_decimals(strength, colour_all))
            lines = [scaled(spans, 10 ** (decimals - self._grid.decimals)) for spans in lines]
        else:
            decimals = self._grid.decimals
        if colour_all:
            every = self._points.values() or covered_points(lines, 1, "colouring every vertex")
            lines = [
                sorted(dict.fromkeys(chain(spans, zip(ticks, ticks, strict=True))))
                for spans, ticks in zip(lines, every, strict=True)
            ]
        return {
            "kind": "intervals",
            "strength": strength,
            "axis": self._axis,
            "decimals": decimals,
            "notation": self._grid.plain_notation,
            "lines": [
                {"name": text, "intervals": spans} | ({"points": self._points[name]} if self._points else {})
                for name, text, spans in zip(self._lines, self._line_names(), lines, strict=True)
            ],
        }

    def _solving_decimals(self, strength: int, colour_all: bool) -> int:
        """Solvers colour integers, so spare decimals must leave them enough room between any two ends."""
        if colour_all:
            raise InputError(
                "a continuous line has too many points to colour all: use an integer line or points"
            )
        if strength > MAX_CONTINUOUS_STRENGTH:
            raise InputError(f"on a continuous line the limit on strength is {MAX_CONTINUOUS_STRENGTH:,}")
        spare = 1 if strength == 1 else 4
        if self._grid.decimals + spare > MAX_DECIMALS:
            raise InputError(f"on a continuous line the limit is {MAX_DECIMALS - spare} decimal places")
        return self._grid.decimals + spare

    def _line_names(self) -> list[str | None]:
        return [None] if None in self._lines else distinct_names(list(self._lines), as_text=True)

    def _is_about(self, instance: Instance, strength: int = 1, colour_all: bool = False) -> bool:
        ours = self._plain(strength, colour_all)
        same = ["kind", "strength", "axis", "notation", *["decimals"] * (self._axis == "integer")]
        if any(instance.get(key) != ours[key] for key in same):
            return False
        decimals = max(instance["decimals"], ours["decimals"])
        return _content(instance, decimals) == _content(ours, decimals)

    def _placed(self, instance: Instance, colouring: Colouring) -> tuple[Grid, Colouring]:
        """The grid of a plain colouring, and its ticks as the user is to see them."""
        grid = self._grid._replace(decimals=instance["decimals"])
        if self._axis != "continuous":
            return grid, colouring
        largest = max((abs(line[end][0]) for line in colouring if line for end in (0, -1)), default=0)
        # A point one tick from an end can be too fine for a float or a datetime.
        if largest >= 10**15 if grid.notation == "number" else grid.decimals > 6:
            lines = zip(colouring, instance["lines"], strict=True)
            colouring = [spread_in_gaps(entries, line["intervals"]) for entries, line in lines]
        return grid._replace(notation=grid.plain_notation), colouring

    def _named(self, instance: Instance, colouring: Colouring) -> dict[Any, int]:
        """The colouring by the user's vertices, which are (line name, position) on named lines."""
        grid, colouring = self._placed(instance, colouring)
        if grid != Grid() or self._floats:
            colouring = [
                [(grid.value(tick, self._floats), colour) for tick, colour in line] for line in colouring
            ]
        if None in self._lines:
            return dict(colouring[0])
        lines = zip(self._lines, colouring, strict=True)
        return {(name, vertex): colour for name, line in lines for vertex, colour in line}

    def _written(
        self, instance: Instance, colouring: Colouring
    ) -> dict[str | None, Sequence[tuple[Any, int]]]:
        grid, placed = self._placed(instance, colouring)
        return {
            name: line if grid == Grid() else [(grid.written(tick), colour) for tick, colour in line]
            for name, line in zip(self._line_names(), placed, strict=True)
        }

    def _plain_colouring(
        self, colouring: Mapping[Any, Any], strength: int = 1, colour_all: bool = False
    ) -> tuple[Instance, Colouring]:
        entries = entries_of(colouring)
        vertices = [self._line_and_position(vertex) for vertex, _ in entries]
        ticks, grid = to_ticks([position for _, position in vertices])
        instance = self._plain(strength, colour_all, grid.decimals)
        labels: dict[Any, dict[int, Any]] = {name: {} for name in self._lines}
        for (name, _), tick, (_, label) in zip(vertices, ticks, entries, strict=True):
            if fault := self._vertex_fault(name, tick, grid):
                raise InputError(fault)
            slot = tick * 10 ** instance["decimals"] // 10**grid.decimals
            if labels[name].setdefault(slot, label) not in (label,):
                raise InputError(f"the vertex {grid.text(tick)} is given two colours")
        return instance, numbered(list(labels.values()))

    def _line_and_position(self, vertex: Any) -> tuple[Any, Any]:
        if isinstance(vertex, tuple) and len(vertex) == 2 and None not in self._lines:
            return vertex
        if len(self._lines) > 1:
            raise InputError(f"the instance has several lines, so {brief(vertex)} must be (name, position)")
        return next(iter(self._lines)), vertex

    def _vertex_fault(self, name: Any, tick: int, grid: Grid) -> str | None:
        """Why a position on some grid is no vertex of the line, if it is none."""
        if name not in self._lines:
            return f"the instance has no line {brief(name)}"
        own, rest = divmod(tick * 10**self._grid.decimals, 10**grid.decimals)
        if grid.plain_notation != self._grid.plain_notation:
            reason = f"its ends are written like {self._grid.text(0)}"
        elif self._axis == "integer" and rest:
            reason = "its line is integer"
        elif self._axis == "points" and (rest or not holds_point((own, own), self._points[name])):
            reason = "that is not one of the given points"
        else:
            return None
        return f"the instance has no vertex {grid.text(tick)}: {reason}"

    def _edge_text(self, instance: Instance, line: int, edge: int) -> str:
        found = instance["lines"][line]
        grid = self._grid._replace(decimals=instance["decimals"])
        return self._span_text(found["name"], found["intervals"][edge], grid)

    def _span_text(self, name: Any, span: Span, grid: Grid) -> str:
        left, right = span
        end = f"{grid.text(right + 10**grid.decimals)})" if self._half_open else f"{grid.text(right)}]"
        return f"{'' if name is None else f'{name} '}[{grid.text(left)}, {end}"


def _by_line(given: Any, what: str) -> dict[Any, list[Any]]:
    lines = {}
    for name, values in given.items() if isinstance(given, Mapping) else [(None, given)]:
        if isinstance(values, str | bytes) or not isinstance(values, Iterable):
            raise InputError(f"expected an iterable of {what}, not {brief(values)}")
        # A data frame iterates over its column names.
        lines[name] = list(values.itertuples(index=False) if hasattr(values, "itertuples") else values)
    return lines


def _flat_ends(pairs: list[Any]) -> list[Any]:
    if not (set(map(type, pairs)) <= {tuple, list} and set(map(len, pairs)) <= {2}):
        pairs = list(map(_pair, pairs))
    return list(chain.from_iterable(pairs))


def _pair(given: Any) -> tuple[Any, ...]:
    # A range leaves its end out and a set has no order, so either would be misread.
    if isinstance(given, Iterable) and not isinstance(given, str | bytes | range | set | frozenset | Mapping):
        ends = tuple(islice(given, 3))
        if len(ends) == 2:
            return ends
    raise InputError(f"an interval must be a pair (left, right), not {brief(given)}")


def _on_one_grid(lines: dict[Any, list[Any]]) -> tuple[dict[Any, list[int]], Grid]:
    ticks, grid = to_ticks(list(chain.from_iterable(lines.values())))
    rest = iter(ticks)
    return {name: list(islice(rest, len(values))) for name, values in lines.items()}, grid


def _as_given(lines: dict[Any, Any]) -> Any:
    return lines[None] if None in lines else MappingProxyType(lines)


def _content(instance: Instance, decimals: int) -> dict[str | None, tuple[set[Span], list[int]]]:
    """What is left of a plain instance without its grid, order, repeats and empty lines."""
    factor = 10 ** (decimals - instance["decimals"])
    return {
        line["name"]: (
            set(map(tuple, scaled(line["intervals"], factor))),  # type: ignore[arg-type]
            [point * factor for point in line.get("points", ())],
        )
        for line in instance["lines"]
        if line["intervals"] or line.get("points")
    }

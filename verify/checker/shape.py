"""Confirms that JSON values have the expected types. Tuples pass for lists; booleans are not integers."""

from collections.abc import Sequence
from itertools import chain
from operator import lt
from typing import Any

from verify.checker.verdict import Rejected, require

_ARRAYS = {list, tuple}


def fields(value: Any, where: str, names: str) -> list[Any]:
    keys = names.split()
    if not isinstance(value, dict) or value.keys() != set(keys):
        raise Rejected(f"{where}: expected an object with exactly the keys {', '.join(keys)}")
    return [value[key] for key in keys]


def integer(value: Any, where: str, least: int, most: int | None = None) -> int:
    if type(value) is not int or value < least or (most is not None and value > most):
        wanted = f"of at least {least}" if most is None else f"from {least} to {most}"
        raise Rejected(f"{where}: expected an integer {wanted}")
    return value


def array(value: Any, where: str) -> Sequence[Any]:
    require(type(value) in _ARRAYS, f"{where}: expected a list")
    return value  # type: ignore[no-any-return]


def integers(value: Any, where: str) -> Sequence[int]:
    require(set(map(type, array(value, where))) <= {int}, f"{where}: expected integers")
    return value  # type: ignore[no-any-return]


def rows(value: Any, where: str) -> Sequence[Sequence[int]]:
    require(
        set(map(type, array(value, where))) <= _ARRAYS
        and set(map(type, chain.from_iterable(value))) <= {int},
        f"{where}: expected lists of integers",
    )
    return value  # type: ignore[no-any-return]


def pairs(value: Any, where: str) -> Sequence[Sequence[int]]:
    checked = rows(value, where)
    require(set(map(len, checked)) <= {2}, f"{where}: expected pairs")
    return checked


def increasing(values: Sequence[int]) -> bool:
    return all(map(lt, values, values[1:]))


def item(values: Sequence[Any], index: Any, where: str) -> Any:
    if type(index) is not int or not 0 <= index < len(values):
        raise Rejected(f"{where}: no such index")
    return values[index]

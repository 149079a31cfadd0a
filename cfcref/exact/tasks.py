"""Searches are generators that yield after each bounded piece of work.

That lets the caller watch the clock and take turns between searches. Turns are counted in work, never in
seconds, so the same input always gives the same result.
"""

from collections.abc import Callable, Generator
from itertools import cycle
from typing import TypeAlias, TypeVar

from verify.budget import Budget

T = TypeVar("T")
Task: TypeAlias = Generator[None, None, T]


def finish(task: Task[T], budget: Budget) -> T:
    try:
        while True:
            budget.check()
            next(task)
    except StopIteration as end:
        return end.value  # type: ignore[no-any-return]
    finally:
        task.close()


def race(*tasks: Task[T]) -> Task[T]:
    """Advance the tasks in turn, and return the result of the first to end."""
    turns = cycle(tasks)
    try:
        while True:
            yield next(next(turns))
    except StopIteration as end:
        return end.value  # type: ignore[no-any-return]
    finally:
        for task in tasks:
            task.close()


def idle(turns: int) -> Task[None]:
    for _ in range(turns):
        yield


def delayed(turns: int, task: Task[T]) -> Task[T]:
    yield from idle(turns)
    return (yield from task)


def step_beside(task: Task[T], work: Callable[[], None], jobs: int) -> None:
    """Give the task one turn and do `work`, which must release the GIL to gain from a second core.

    Both always happen, so the number of cores cannot change a result. StopIteration passes through.
    """
    if jobs == 1:
        work()
        return next(task)
    import threading

    thread = threading.Thread(target=work)
    thread.start()
    try:
        return next(task)
    finally:
        thread.join()

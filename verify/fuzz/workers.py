"""Spreads numbered tasks over processes, and hands their results back in order."""

import multiprocessing
import os
import signal
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from typing import Any, TypeVar

from verify.fuzz.orphans import descendants_ended
from verify.fuzz.signals import stops_deferred

Value = TypeVar("Value")
# A worker that is deep in a native solver may not notice that it was asked to stop.
_GRACE_SECONDS = 2


@contextmanager
def results_in_order(task: Callable[[int], Value], count: int, jobs: int) -> Iterator[Iterator[Value]]:
    """Yield an iterator over task(0) to task(count − 1). No worker outlives the block."""
    jobs = min(jobs, count)
    if jobs <= 1 or not hasattr(os, "fork"):
        yield map(task, range(count))
        return
    context = multiprocessing.get_context("fork")
    workers: list[BaseProcess] = []
    pipes: list[Connection] = []
    with ExitStack() as cleanup:
        cleanup.callback(_stop, workers)
        for first in range(jobs):
            receiver, sender = context.Pipe(duplex=False)
            pipes.append(cleanup.enter_context(receiver))
            worker = context.Process(target=_work, args=(task, range(first, count, jobs), sender, pipes))
            with sender, stops_deferred():
                # Blocked until the worker has its own handler, or an early request to stop would be lost.
                mask = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGTERM})
                try:
                    worker.start()
                finally:
                    signal.pthread_sigmask(signal.SIG_SETMASK, mask)
                workers.append(worker)
        yield (_receive(pipes[index % jobs], index) for index in range(count))


def _work(task: Callable[[int], Any], indices: range, sender: Connection, others: list[Connection]) -> None:
    # With these ends closed, sending fails as soon as the parent is gone.
    for pipe in others:
        pipe.close()
    signal.signal(signal.SIGTERM, _leave)
    # The terminal signals the whole group, but the parent decides when to stop.
    for number in (signal.SIGINT, signal.SIGHUP):
        signal.signal(number, lambda *_: None)
    signal.pthread_sigmask(signal.SIG_UNBLOCK, {signal.SIGTERM})
    # A forked process skips the exit handlers with which a task would stop its own subprocesses.
    with descendants_ended(), suppress(BrokenPipeError):
        for index in indices:
            outcome: tuple[Any, Exception | None]
            try:
                outcome = task(index), None
            except Exception as error:
                outcome = None, error
            sender.send(outcome)


def _leave(*_: object) -> None:
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
    raise SystemExit


def _receive(pipe: Connection, index: int) -> Any:
    try:
        value, error = pipe.recv()
    except EOFError:
        raise RuntimeError(f"a worker process died on case {index + 1}") from None
    if error is not None:
        raise error
    return value


def _stop(workers: list[BaseProcess]) -> None:
    with stops_deferred():
        for worker in workers:
            worker.terminate()
        for worker in workers:
            worker.join(_GRACE_SECONDS)
            worker.kill()
            worker.join()

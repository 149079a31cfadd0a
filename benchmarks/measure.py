"""Times whole processes, and records their peak memory."""

import os
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path
from typing import NamedTuple

CFCREF = [sys.executable, "-m", "cfcref"]


class Run(NamedTuple):
    seconds: float
    megabytes: float
    # None if the process was stopped at the limit.
    output: str | None


def measure(command: list[str], limit: float, allowed: tuple[int, ...] = (0,)) -> Run:
    # An installed package starts from compiled bytecode, so let a checkout keep some too.
    settings = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    with tempfile.TemporaryFile("w+") as output:
        start = time.perf_counter()
        child = subprocess.Popen(command, stdout=output, env=settings)
        timer = threading.Timer(limit, child.kill)
        timer.start()
        try:
            _, status, usage = os.wait4(child.pid, 0)
        finally:
            timer.cancel()
        seconds = time.perf_counter() - start
        child.returncode = os.waitstatus_to_exitcode(status)
        megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
        if seconds >= limit:
            return Run(limit, megabytes, None)
        if child.returncode not in allowed:
            raise RuntimeError(f"{' '.join(command)} exited {child.returncode}")
        output.seek(0)
        # Only the start, since a child inherits this process's peak memory.
        return Run(seconds, megabytes, output.read(1000))


def median_of(repeats: int, command: list[str], limit: float, allowed: tuple[int, ...] = (0,)) -> Run:
    runs = [measure(command, limit, allowed) for _ in range(repeats)]
    return sorted(runs, key=lambda run: run.seconds)[repeats // 2]


def generate(spec: str, folder: str) -> str:
    path = Path(folder, "instance.csv")
    with path.open("w") as stream:
        subprocess.run([*CFCREF, "generate", *spec.split()], stdout=stream, check=True)
    return str(path)


def solve_and_check(instance: str, limit: float, repeats: int) -> tuple[Run, Run, int, int]:
    """The runs of `solve` and `check`, the certified optimum, and the certificate's size in bytes."""
    certificate = f"{instance}.json"
    solving = median_of(repeats, [*CFCREF, "solve", instance, "--json", "--certificate", certificate], limit)
    checking = median_of(repeats, [*CFCREF, "check", certificate], limit)
    if solving.output is None or checking.output is None or "s VERIFIED OPTIMAL" not in checking.output:
        raise RuntimeError("cfcref did not certify an optimum within the limit")
    return solving, checking, int(checking.output.splitlines()[0].split()[-1]), os.path.getsize(certificate)

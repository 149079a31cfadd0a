"""`python -m benchmarks.bed_files FILE...`: `solve` plus `check`, against only parsing the file."""

import argparse
import gzip
import io
import tempfile
import time
from collections.abc import Callable
from contextlib import redirect_stdout
from functools import partial
from pathlib import Path
from statistics import median

from benchmarks.tables import heading, row
from cfcref.cli import main as cfcref

REPEATS = 7


def parse(path: str) -> list[tuple[str, int, int]]:
    records = []
    with (gzip.open if path.endswith(".gz") else open)(path, "rt") as stream:
        for line in stream:
            if not line.startswith(("#", "track", "browser")):
                name, start, end = line.split()[:3]
                records.append((name, int(start), int(end)))
    return records


def solve_and_check(path: str, certificate: str) -> None:
    with redirect_stdout(io.StringIO()):
        if cfcref(["solve", path, "--json", "--certificate", certificate]) or cfcref(["check", certificate]):
            raise RuntimeError(f"cfcref did not certify an optimum for {path}")


def milliseconds(job: Callable[[], object]) -> float:
    """The median in this process, which leaves out start-up and imports."""
    times = []
    for _ in range(REPEATS):
        start = time.perf_counter()
        job()
        times.append(time.perf_counter() - start)
    return 1000 * median(times)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", metavar="FILE")
    files = parser.parse_args().files
    heading("File", "Records", "Parsing alone", "`solve` and `check`", "Ratio")
    with tempfile.TemporaryDirectory() as folder:
        for path in files:
            parsing = milliseconds(partial(parse, path))
            ours = milliseconds(partial(solve_and_check, path, f"{folder}/certificate.json"))
            costs = f"{parsing:.1f} ms", f"{ours:.0f} ms", f"{ours / parsing:.0f}"
            row(f"`{Path(path).name}`", f"{len(parse(path)):,}", *costs)


if __name__ == "__main__":
    main()

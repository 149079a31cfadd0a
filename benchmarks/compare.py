"""`python -m benchmarks.compare`: cfcref against both peers, then its own growth, as Markdown tables."""

import argparse
import sys
import tempfile
from pathlib import Path
from statistics import geometric_mean

from benchmarks.measure import CFCREF, Run, generate, measure, median_of, solve_and_check
from benchmarks.peers import PEERS
from benchmarks.tables import heading, row

INSTANCES = [
    "multiscale 150 400 64 0",
    "multiscale 300 900 100 1",
    "uniform 300 1000 1",
    "short 2000 2000 20 1",
    "complete 32",
    "complete 128",
    "multiscale 20000 20000 64 1",
    "short 20000 100000 40 1",
    "short 20000 50000 16 75",
    "short 100000 100000 20 1",
    "multiscale 300 1500 100 2",
    "multiscale 500 2000 128 1",
    "multiscale 1000 3000 256 1",
    "multiscale 1000 3000 256 2",
    "multiscale 1000 6000 256 1",
]
SIZES = [1_000, 10_000, 30_000, 100_000, 300_000, 1_000_000]
REPEATS = 3


def cost(run: Run) -> str:
    seconds = f"> {run.seconds:.0f}" if run.output is None else f"{run.seconds:.2f}"
    return f"{seconds} s, {run.megabytes:,.0f} MB"


def compare(specs: list[str], peers: list[str], limit: float, folder: str) -> None:
    heading("Instance", "χ", "cfcref", "Certificate", "Check", *peers, "Speed-up")
    speedups = []
    for spec in specs:
        instance = generate(spec, folder)
        solving, checking, optimum, size = solve_and_check(instance, limit, REPEATS)
        script = str(Path(__file__).with_name("peers.py"))
        runs = [measure([sys.executable, script, peer, instance], limit) for peer in peers]
        if any(run.output is not None and int(run.output) != optimum for run in runs):
            raise RuntimeError(f"a peer disagrees with the certified optimum of {spec}")
        speedups.append(min(run.seconds for run in runs) / solving.seconds)
        ours = cost(solving), f"{size / 1000:,.0f} kB", f"{checking.seconds:.2f} s"
        row(f"`{spec}`", optimum, *ours, *map(cost, runs), f"{speedups[-1]:.1f}")
    print(f"\nSpeed-up: geometric mean {geometric_mean(speedups):.0f}, least {min(speedups):.1f}.\n")


def scale(sizes: list[int], limit: float, folder: str) -> dict[str, list[float]]:
    heading("n", "solve", "solve --method greedy", "check")
    seconds: dict[str, list[float]] = {"solve": [], "solve --method greedy": [], "check": []}
    for n in sizes:
        instance = generate(f"short {n} {n} 20 1", folder)
        solving, checking, _, _ = solve_and_check(instance, limit, REPEATS)
        greedy = median_of(
            REPEATS, [*CFCREF, "solve", instance, "--json", "--method", "greedy"], limit, (0, 3)
        )
        row(f"{n:,}", *map(cost, (solving, greedy, checking)))
        for series, run in zip(seconds.values(), (solving, greedy, checking), strict=True):
            series.append(run.seconds)
    return seconds


def plot(sizes: list[int], seconds: dict[str, list[float]], path: str) -> None:
    from matplotlib.figure import Figure

    from cfcref.plot.style import PALETTE, save

    figure = Figure(figsize=(6, 3.6), layout="constrained")
    axes = figure.subplots()
    for (name, series), colour, marker in zip(seconds.items(), PALETTE, "os^", strict=False):
        axes.loglog(sizes, series, marker=marker, color=colour, label=name)
    linear = [seconds["solve"][-1] * n / sizes[-1] for n in sizes]
    axes.loglog(sizes[len(sizes) // 3 :], linear[len(sizes) // 3 :], ":", color="grey", label="linear growth")
    axes.set(xlabel="n, in the instance short n n 20 1", ylabel="seconds, whole process")
    # The default labels are math text, which `save` switches off.
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter("{x:,.10g}")
        axis.set_minor_formatter("")
    axes.legend(frameon=False)
    save(figure, path)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--instances", nargs="+", default=INSTANCES, metavar="SPEC")
    parser.add_argument("--peers", nargs="+", default=list(PEERS), choices=PEERS)
    parser.add_argument("--sizes", nargs="+", type=int, default=SIZES, metavar="N")
    parser.add_argument("--limit", type=float, default=120, help="seconds for one process")
    parser.add_argument("--plot", metavar="OUT.svg", help="draw the growth")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        compare(args.instances, args.peers, args.limit, folder)
        seconds = scale(args.sizes, args.limit, folder)
    if args.plot:
        plot(args.sizes, seconds, args.plot)


if __name__ == "__main__":
    main()

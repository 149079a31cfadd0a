"""`cfcref solve`: the fewest colours for a file."""

import argparse
import gc
import json

from cfcref.cli import status
from cfcref.cli.inputs import add_input_options, load_instance
from cfcref.cli.options import add_certificate, add_json, add_time_limit, positive_integer, require_writable
from cfcref.cli.progress import bounds_line
from cfcref.formats import colouring_csv, colouring_entries
from cfcref.methods import METHODS
from cfcref.solving import solve
from verify.budget import Budget
from verify.writer import write_atomically


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="the instance, or - for standard input")
    parser.add_argument("--method", choices=METHODS, default="auto", help="the default, auto, is exact")
    add_certificate(parser)
    add_time_limit(parser, "stop then with the best bounds so far; reading counts")
    add_json(parser)
    parser.add_argument("--output", metavar="OUT.csv", help="write the colouring as CSV")
    parser.add_argument("--jobs", type=positive_integer, metavar="N", help="use at most N cores")
    add_input_options(parser)


def run(args: argparse.Namespace) -> int:
    budget = Budget(args.time_limit)
    require_writable([args.certificate, args.output], [args.file])
    gc.disable()
    hypergraph = load_instance(args.file, args)
    gc.freeze()
    gc.enable()
    with bounds_line() as progress:
        result = solve(
            hypergraph,
            args.method,
            None if args.time_limit is None else budget.remaining(),
            strength=args.strength,
            colour_all=args.colour_all,
            jobs=args.jobs,
            progress=progress,
        )
    if args.certificate:
        result.write_certificate(args.certificate)
    if args.output:
        write_atomically(args.output, colouring_csv(result))
    summary = {
        "status": "optimal" if result.optimal else "bounded",
        "colours": result.colours,
        "lower_bound": result.lower_bound,
    }
    if args.json:
        details = {result.method: result.details} if result.details else {}
        print(json.dumps(summary | details | {"colouring": colouring_entries(result)}))
    else:
        for key, value in (summary | result.details).items():
            print(f"{key}: {value}")
    if result.stopped == "interrupt":
        return status.INTERRUPTED
    return status.DONE if result.optimal else status.NOT_PROVED

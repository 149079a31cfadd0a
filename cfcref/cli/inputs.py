"""The flags that say how to read an instance, and which variant of the problem it poses."""

import argparse

from cfcref.cli.options import positive_integer
from cfcref.formats import read
from cfcref.model import AnyHypergraph


def add_input_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--strength", type=positive_integer, default=1, metavar="S")
    parser.add_argument("--colour-all", "--color-all", action="store_true")


def load_instance(path: str, args: argparse.Namespace) -> AnyHypergraph:
    return read(path)

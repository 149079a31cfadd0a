"""`python -m verify CERTIFICATE...`: the checker alone."""

import argparse
import sys

from verify.checker import check
from verify.checker.report import report

if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m verify", description="Check cfcref certificates.")
    parser.add_argument("certificates", nargs="+", metavar="CERTIFICATE")
    try:
        sys.exit(report(parser.parse_args().certificates, check))
    except KeyboardInterrupt:
        sys.exit(130)

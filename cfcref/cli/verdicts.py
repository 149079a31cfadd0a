"""Output for the commands that keep standard output for their verdict."""

import sys

from cfcref.cli.options import require_writable
from cfcref.errors import InputError


def require_files(outputs: list[str | None], inputs: list[str | None]) -> None:
    if "-" in outputs or "" in outputs:
        raise InputError("name a file to write to: standard output carries this command's verdict")
    require_writable(outputs, inputs)


def show(text: str) -> None:
    """Print, escaping whatever the terminal's encoding lacks."""
    encoding = sys.stdout.encoding or "utf-8"
    print(text.encode(encoding, "backslashreplace").decode(encoding))

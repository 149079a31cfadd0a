"""The plain instance file, read in bulk: the header left,right and two integers a row."""

import json
from operator import gt

from cfcref.formats.source import Source
from cfcref.model.coordinates import TOO_LARGE
from cfcref.model.intervals import Ends


def read_plain_csv(source: Source) -> Ends | None:
    """The intervals, or None if anything is unusual. The table reader then reads the file or explains."""
    header, _, body = source.text.partition("\n")
    if header.lower() not in ("left,right", "start,end", "from,to") or not source.line_count:
        return None
    rows = body.encode().rstrip(b"\n")
    if rows.translate(None, b"-0123456789") != b",\n" * rows.count(b"\n") + b",":
        return None
    try:
        # The JSON parser turns digits into integers twice as fast as int() does.
        ends = json.loads(b"[" + rows.replace(b"\n", b",") + b"]")
    except ValueError:
        return None
    lefts, rights = ends[::2], ends[1::2]
    if any(map(gt, lefts, rights)) or max(rights) >= TOO_LARGE or min(lefts) <= -TOO_LARGE:
        return None
    return Ends({None: (lefts, rights)})

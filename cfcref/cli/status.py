"""Exit statuses, which scripts rely on."""

DONE = 0
FALSE_CLAIM = 1
BAD_INPUT = 2
NOT_PROVED = 3
OUR_BUG = 4
INTERRUPTED = 130

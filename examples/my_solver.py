"""A solver such as you might write: backtracking, with nothing from cfcref in it.

`python my_solver.py INSTANCE.csv` prints a colouring, which is all that `cfcref fuzz --against` needs.
"""

import csv
import sys
from itertools import count


def colour(intervals):
    """A conflict-free colouring with the fewest colours, as {point: colour}."""
    points = sorted({point for left, right in intervals for point in range(left, right + 1)})
    chosen = {}

    def has_unique_colour(left, right):
        inside = [chosen[point] for point in range(left, right + 1) if chosen[point]]
        return any(inside.count(candidate) == 1 for candidate in inside)

    def extend(index, used, limit):
        if index == len(points):
            return True
        point = points[index]
        for candidate in range(min(used + 1, limit) + 1):
            chosen[point] = candidate
            fine = all(has_unique_colour(left, right) for left, right in intervals if right == point)
            if fine and extend(index + 1, max(used, candidate), limit):
                return True
        return False

    for limit in count():
        if extend(0, 0, limit):
            return chosen


if __name__ == "__main__":
    with open(sys.argv[1], newline="") as stream:
        instance = [(int(row["left"]), int(row["right"])) for row in csv.DictReader(stream)]
    csv.writer(sys.stdout).writerows([("vertex", "colour"), *colour(instance).items()])

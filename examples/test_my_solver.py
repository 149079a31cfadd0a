from hypothesis import given, settings
from my_solver import colour

from cfcref import IntervalHypergraph
from cfcref.testing import assert_optimal, interval_lists


@settings(deadline=None, derandomize=True)
@given(interval_lists(max_points=10))
def test_my_solver_is_optimal(intervals):
    assert_optimal(IntervalHypergraph(intervals), colour(intervals))

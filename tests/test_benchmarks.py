import pytest

from benchmarks import compare, peers
from brute import fewest_colours
from verify import families
from verify.plain import interval_instance


@pytest.mark.parametrize("seed", range(20))
def test_the_textbook_peer_is_right(seed):
    intervals = families.multiscale(10, 25, 8, seed)
    assert peers.cadical(intervals) == fewest_colours(interval_instance(intervals))


def test_the_comparison_prints_both_tables_and_draws(tmp_path, monkeypatch, capsys):
    words = ["--instances", "complete 4", "--peers", "cadical", "--sizes", "50", "100"]
    monkeypatch.setattr(compare, "REPEATS", 1)
    monkeypatch.setattr("sys.argv", ["compare", *words, "--plot", str(tmp_path / "growth.svg")])
    compare.main()
    output = capsys.readouterr().out
    assert "| `complete 4` | 3 |" in output
    assert "| 100 |" in output
    assert "<svg" in (tmp_path / "growth.svg").read_text()

import numpy as np
import pytest

from linepush_tui.solver.budget import ENDLESS
from linepush_tui.solver.exact.both_ends import shortest
from linepush_tui.solver.exact.duplicates import first_equal, shared
from linepush_tui.solver.space import Space
from tests import naive
from tests.puzzles import puzzle


@pytest.mark.parametrize("count", [0, 1, 150, 5000, 70_000])
@pytest.mark.parametrize("kind", ["u8", "S8", "S24"])
def test_equal_items_are_found_exactly(count, kind):
    rng = np.random.default_rng(count)
    pool = rng.integers(3, size=(count // 2 + 1, np.dtype(kind).itemsize), dtype=np.uint8).view(kind).ravel()
    items, seen = rng.choice(pool, count), {}
    assert first_equal(items).tolist() == [seen.setdefault(item, at) for at, item in enumerate(items.tolist())]
    these, those = items[: count // 3], items[count // 3 :]
    assert set(shared(these, those).tolist()) == set(these.tolist()) & set(those.tolist())


@pytest.mark.slow
@pytest.mark.parametrize(
    ("rows", "boards_a_slice"), [((4, 4, 3, 1), 400_000), ((5, 4, 3), 5000), ((4, 4, 4, 2), 20_000)], ids=str
)
def test_streamed_layers_give_the_minimum_that_stored_ones_do(rows, boards_a_slice, monkeypatch):
    monkeypatch.setattr("linepush_tui.solver.exact.streaming._SLICE", boards_a_slice)
    start, goal = puzzle(rows)
    stored = shortest([("", start)], Space(goal), lambda: True, work=ENDLESS)
    streamed = shortest([("", start)], Space(goal), lambda: True)
    assert len(streamed.moves) == streamed.bound == stored.bound
    assert naive.play(start, streamed.moves) == goal
    assert shortest([("", start)], Space(goal), lambda: True, below=stored.bound) == (None, stored.bound)

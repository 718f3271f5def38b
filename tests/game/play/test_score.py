import pytest

from linepush_tui import Level
from linepush_tui.game.play.score import worth
from linepush_tui.game.storage.store import Record
from tests.naive import board

LEVEL = Level(board("A../BCD"), board("B../CAD"), par=10, pushes_only=True)


@pytest.mark.parametrize(
    ("pushes", "helped", "stars"), [(10, False, 3), (11, False, 2), (999, False, 2), (10, True, 1)]
)
def test_any_unaided_win_earns_two_stars(pushes, helped, stars):
    assert worth(Record("L" * pushes, helped), LEVEL).stars == stars

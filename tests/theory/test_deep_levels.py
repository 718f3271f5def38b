from linepush_tui.game.deep_levels import needs_deep_look
from linepush_tui.packs.locate import SHIPPED, read_folder
from linepush_tui.theory.lookahead import lookahead, slip_depths


def test_the_shipped_levels_that_need_a_deep_look_are_exactly_those_named():
    for level in (level for pack in read_folder(SHIPPED).packs for level in pack.levels):
        puzzle = level.start, level.goal, level.moves
        depths = slip_depths(*puzzle) if level.moves else [lookahead(*puzzle)]
        assert needs_deep_look(level) == any(depth is None or depth > 3 for depth in depths), level.name

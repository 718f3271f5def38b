from linepush_tui.game.campaign import DEEP
from linepush_tui.game.origins.pack import Chapter
from linepush_tui.packs.locate import SHIPPED, read_folder
from linepush_tui.theory.lookahead import lookahead, slip_depths


def test_the_shipped_levels_that_need_a_deep_look_are_exactly_those_named():
    for origin in (origin for pack in read_folder(SHIPPED).packs for origin in Chapter.of(pack).origins):
        puzzle = origin.level.start, origin.level.goal, origin.level.moves
        depths = slip_depths(*puzzle) if origin.level.moves else [lookahead(*puzzle)]
        assert (origin.address in DEEP) == any(depth is None or depth > 3 for depth in depths), origin.level.name

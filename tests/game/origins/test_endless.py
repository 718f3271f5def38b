from dataclasses import replace

from linepush_tui import Pack
from linepush_tui.game.generation.recipe import Recipe
from linepush_tui.game.origins.code import Shared
from linepush_tui.game.origins.endless import deal, generate
from linepush_tui.game.origins.origin import at_once
from linepush_tui.game.origins.pack import InPack
from linepush_tui.game.routes.resuming import left_off, open_level, remember
from tests.playing import mark_won

SCRAMBLE = Recipe("scramble", difficulty="easy", seed="1")


def test_a_scramble_leads_to_another_of_its_shape_even_after_a_restart(catalog, launch):
    remember(catalog, at_once(generate(SCRAMBLE)))
    later = launch()
    origin = left_off(later)
    following = at_once(origin.neighbour(later, 1)).recipe
    assert origin.level.rings and following.seed != "1" and replace(following, seed="1") == SCRAMBLE


def test_a_generated_level_is_continued_with_its_note_and_solution(catalog, launch):
    remember(catalog, origin := at_once(generate(Recipe("scatter", seed="7"))))
    level = left_off(launch()).level
    assert origin.level.note and (level.note, level.moves) == (origin.level.note, origin.level.moves)


def test_a_resumed_scramble_is_logged_and_a_level_that_only_has_its_name_is_not(catalog, launch):
    dealt, store = at_once(generate(SCRAMBLE)), catalog.store
    level = dealt.level
    for impostor in (InPack.at(Pack((level,), "Endless"), 0), Shared(level)):
        play = open_level(catalog, impostor)
        play.play(level.moves)
        assert play.win and impostor.level.name == "Scramble 1" and not store.times("3 2 1")
        store.start_afresh([level.key])
    open_level(catalog, dealt).push(level.moves[0])
    later = launch()
    open_level(later, left_off(later)).play(level.moves[1:])
    assert len(later.store.times("3 2 1")) == 1


def test_chance_deals_again_for_a_scramble_that_is_won_but_a_chosen_seed_stays(catalog, monkeypatch):
    seeds = iter("12")
    monkeypatch.setattr(Recipe, "reseeded", lambda self, chance: replace(self, seed=next(seeds)))
    mark_won(catalog.store, [at_once(generate(SCRAMBLE)).level])
    assert at_once(deal(catalog, SCRAMBLE)).recipe.seed == "2" and at_once(generate(SCRAMBLE)).recipe.seed == "1"

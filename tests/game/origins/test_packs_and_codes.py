import json
import os
import shutil
from dataclasses import replace
from datetime import date

from linepush_tui import load_pack
from linepush_tui.game import campaign
from linepush_tui.game.catalog import Catalog
from linepush_tui.game.origins.code import Shared
from linepush_tui.game.origins.origin import RULES
from linepush_tui.game.origins.pack import InPack
from linepush_tui.game.origins.way import origin_in
from linepush_tui.game.routes.chapters import chapters
from linepush_tui.game.routes.resuming import left_off, open_level, remember, tutorial, unfinished
from linepush_tui.game.storage.store import Store
from linepush_tui.game.world import NoFiles, World
from linepush_tui.packs import locate
from tests.naive import DATA
from tests.playing import mark_won, play_through
from tests.systems import deletes_the_working_folder, needs_named_pipes


def test_the_players_own_packs_lead_to_one_another_over_a_broken_one(catalog, home):
    (folder := home / "packs").mkdir(parents=True)
    shutil.copy(load_pack("possible").path, folder / "a.toml")
    first = load_pack(folder / "a.toml")
    end = InPack.at(first, len(first.levels) - 1)
    assert end.neighbour(catalog, 1) is None and InPack.at(first, 0).neighbour(catalog, -1) is None
    (folder / "b.toml").write_text("[level]")
    shutil.copy(first.path, folder / "c.toml")
    assert end.neighbour(catalog, 1).pack.path.name == "c.toml"
    assert end.neighbour(catalog, 1).neighbour(catalog, -1).is_at(end)


def test_without_own_packs_the_data_folder_is_left_out(home):
    (home / "packs").mkdir(parents=True)
    shutil.copy(load_pack("tidy").path, home / "packs" / "mine.toml")
    catalog = Catalog(Store(None), World(files=NoFiles()))
    assert catalog.whole_game and catalog.library.folders() == {locate.SHIPPED.resolve()}
    assert len(catalog.library.items()) == len(locate.pack_files(locate.SHIPPED))


def test_a_pack_that_was_opened_is_offered_for_as_long_as_it_is_there(launch, tmp_path):
    (path := tmp_path / "gift.toml").write_text("title = 'Gift'\n[[level]]\nstart = 'A.B'\ngoal = 'AB'\n")
    launch().offer(locate.load_shelf(path))
    assert chapters(launch())[-1].title == "Gift"
    path.unlink()
    later = launch()
    assert len(chapters(later)) == len(campaign.PLANS) and not later.other_items()


def test_a_packs_end_shows_only_the_pictures_that_were_won(launch):
    shelf = locate.load_shelf("torn")
    catalog, (pack,) = launch(shelf=shelf), shelf.packs
    first, last = (play_through(catalog, InPack.at(pack, index)) for index in (0, len(pack.levels) - 1))
    assert first.sequel(catalog).milestone is None and first.sequel(catalog).onward.name == pack.levels[1].name
    assert last.sequel(catalog).milestone.pictures == [first.level, last.level]


def test_a_code_tells_a_newcomer_the_rules_and_then_leads_into_the_game(catalog):
    origin = Shared(load_pack("torn-3").level(1))
    assert origin.advice(catalog) == RULES
    play_through(catalog, origin)
    sequel = origin.sequel(catalog)
    assert sequel.onward.take().address == campaign.MAIN_WAY[0] and not origin.advice(catalog)
    assert sequel.others[0].take().day == date(2026, 12, 10)


def test_a_level_without_a_file_comes_back_whole(catalog, launch):
    remember(catalog, Shared(level := replace(load_pack("colours").levels[0], par_turns=7, pushes_only=False)))
    found = unfinished(launch())
    assert isinstance(found, Shared) and (found.level.key, found.level.par_turns) == (level.key, 7)


@deletes_the_working_folder
def test_play_goes_on_once_the_working_folder_is_deleted(launch, tmp_path, monkeypatch):
    (folder := tmp_path / "gone").mkdir()
    monkeypatch.chdir(folder)
    shutil.copy(load_pack("tidy").path, "m.toml")
    shelf = locate.load_shelf("m.toml")
    catalog, origin = launch(shelf=shelf), InPack.at(shelf.packs[0], 0)
    shutil.rmtree(folder)
    following = origin.neighbour(catalog, 1)
    open_level(catalog, following)
    assert following.sequel(catalog).onward.name == shelf.packs[0].levels[2].name
    assert left_off(launch()).level.key == following.level.key


@needs_named_pipes
def test_a_named_pipe_is_never_opened_again(catalog, tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe.toml")
    pack = replace(load_pack(DATA / "pack-1.toml"), path=pipe)
    remember(catalog, InPack.at(pack, 0))
    assert left_off(catalog).level.key == pack.levels[0].key
    last = {"source": str(pipe), "puzzle": pack.levels[0].key, "title": "Stored earlier"}
    catalog.store.set("last", json.dumps(last))
    assert left_off(catalog) is None


def test_what_a_later_release_left_off_at_is_passed_over(catalog):
    remember(catalog, Shared(load_pack("torn").level(1)))
    catalog.store.set("last", json.dumps(catalog.last() | {"origin": "not_invented_yet"}))
    assert left_off(catalog) is None and unfinished(catalog).address == campaign.MAIN_WAY[0]


def test_only_a_first_launch_opens_the_tutorial(catalog):
    first = tutorial(catalog)
    assert first.address == campaign.MAIN_WAY[0]
    mark_won(catalog.store, [first.level])
    assert tutorial(catalog) is None
    catalog.store.start_afresh([first.level.key])
    remember(catalog, first)
    assert tutorial(catalog) is None


def test_a_heading_counts_from_one(catalog):
    assert InPack.at(pack := load_pack("torn"), 1).heading(catalog) == f"{pack.title} 2/10"


def test_a_shipped_pack_that_is_opened_is_not_stored_by_its_path(catalog):
    catalog.offer(locate.load_shelf("torn"))
    assert json.loads(catalog.store.setting("opened packs")) == []


def test_a_hint_costs_a_star_only_after_the_tip_and_only_once(catalog):
    origin = InPack.at(load_pack("torn-3"), 0)
    play, costs = open_level(catalog, origin), []
    for _ in range(3):
        costs.append(origin.cost_of_hint(play))
        play.hint()
    assert costs == ["", "★", ""]


def test_a_level_of_the_way_opens_turning_only_in_a_chapter_of_rings(catalog):
    for name, number, turning in ("six", 2, True), ("starter", 7, False), ("starter", 8, False):
        assert open_level(catalog, origin_in(catalog, load_pack(name), number - 1)).turning == turning


def test_the_list_knows_which_levels_are_impossible(catalog):
    assert catalog.verdict(load_pack("possible").level("Deep down")).unsolvable

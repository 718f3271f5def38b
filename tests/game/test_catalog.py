import json
import os
import shutil
from contextlib import closing
from dataclasses import replace

import pytest

from linepush_tui import load_pack
from linepush_tui.game.background.worker import Listeners
from linepush_tui.game.catalog import Catalog
from linepush_tui.game.generation.recipe import Recipe
from linepush_tui.game.spots import Spot
from linepush_tui.game.storage import paths
from linepush_tui.game.storage.store import Store, Win
from linepush_tui.game.world import NoFiles, World
from linepush_tui.packs import locate
from linepush_tui.packs.writing.document import pack_text
from tests.naive import DATA
from tests.systems import deletes_the_working_folder, needs_named_pipes


@pytest.fixture
def store():
    with closing(Store(paths.progress_file())) as opened:
        yield opened


@pytest.fixture
def catalog(store):
    return Catalog(store, World())


def test_the_players_own_packs_lead_to_one_another_over_a_broken_one(catalog, home):
    (folder := home / "packs").mkdir(parents=True)
    shutil.copy(load_pack("possible").path, folder / "a.toml")
    first = load_pack(folder / "a.toml")
    end = Spot(first, len(first.levels) - 1)
    assert catalog.neighbour(end, 1) is None and catalog.neighbour(Spot(first, 0), -1) is None
    (folder / "b.toml").write_text("[level]")
    shutil.copy(first.path, folder / "c.toml")
    assert catalog.neighbour(end, 1).pack.path.name == "c.toml"
    assert catalog.neighbour(catalog.neighbour(end, 1), -1).is_at(end)


def test_without_own_packs_the_data_folder_is_left_out(home):
    (home / "packs").mkdir(parents=True)
    shutil.copy(load_pack("tidy").path, home / "packs" / "mine.toml")
    catalog = Catalog(Store(None), World(files=NoFiles()))
    assert catalog.whole_game and catalog.library.folders() == {locate.SHIPPED.resolve()}
    assert len(catalog.library.items()) == len(locate.pack_files(locate.SHIPPED))


def test_a_scramble_leads_to_another_of_its_shape_even_after_a_restart(catalog, store):
    catalog.generate(Recipe("scramble", difficulty="easy", seed="x"), Listeners(catalog.remember, pytest.fail))
    with closing(Store(paths.progress_file())) as reopened:
        later = Catalog(reopened, World())
        spot = later.left_off()
        following = later.neighbour(spot, 1)
    assert spot.level.rings and (following.kind, following.difficulty) == ("scramble", "easy") and following.seed != "x"


def test_a_resumed_scramble_is_logged_and_a_level_that_only_has_its_name_is_not(catalog, store, tmp_path):
    dealt = []
    catalog.generate(Recipe("scramble", difficulty="easy", seed="1"), Listeners(dealt.append, pytest.fail))
    level = dealt[0].level
    (tmp_path / "p.toml").write_text(pack_text(dealt[0].pack), "utf-8")
    for impostor in (Spot(load_pack(tmp_path / "p.toml"), 0), Spot.alone(level, "Endless")):
        play = catalog.open(impostor)
        play.play(level.moves)
        assert play.win and impostor.level.name == "Scramble 1" and not store.times("3 2 1")
        store.start_afresh([level.key])
    catalog.open(dealt[0], fresh=True).push(level.moves[0])
    with closing(Store(paths.progress_file())) as reopened:
        later = Catalog(reopened, World())
        later.open(later.left_off()).play(level.moves[1:])
        assert len(reopened.times("3 2 1")) == 1


def test_chance_deals_again_for_a_scramble_that_is_won_but_a_chosen_seed_stays(catalog, store, monkeypatch):
    dealt, recipe, seeds = [], Recipe("scramble", difficulty="easy", seed="1"), iter("12")
    monkeypatch.setattr(Recipe, "reseeded", lambda self, chance: replace(self, seed=next(seeds)))
    catalog.generate(recipe, Listeners(dealt.append, pytest.fail))
    store.add_win(dealt[0].level.key, Win(dealt[0].level.moves))
    catalog.generate(catalog.deal(recipe), Listeners(dealt.append, pytest.fail))
    catalog.generate(recipe, Listeners(dealt.append, pytest.fail))
    assert [spot.recipe.seed for spot in dealt] == ["1", "2", "1"]


def test_a_level_without_a_file_keeps_its_par_in_turns(catalog):
    catalog.remember(Spot.alone(replace(load_pack("colours").levels[0], par_turns=7), "Shared"))
    assert catalog.left_off().level.par_turns == 7


@deletes_the_working_folder
def test_play_goes_on_once_the_working_folder_is_deleted(store, tmp_path, monkeypatch):
    (folder := tmp_path / "gone").mkdir()
    monkeypatch.chdir(folder)
    shutil.copy(load_pack("tidy").path, "m.toml")
    shelf = locate.load_shelf("m.toml")
    catalog, spot = Catalog(store, World(), shelf), Spot(shelf.packs[0], 0)
    shutil.rmtree(folder)
    following = catalog.neighbour(spot, 1)
    catalog.open(following)
    assert catalog.outlook(following).next_level == shelf.packs[0].levels[2].name
    assert Catalog(store, World()).left_off().level.key == following.level.key


@needs_named_pipes
def test_a_named_pipe_is_never_opened_again(catalog, store, tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe.toml")
    pack = replace(load_pack(DATA / "pack-1.toml"), path=pipe)
    catalog.remember(Spot(pack, 0))
    assert catalog.left_off().level.key == pack.levels[0].key
    store.set("last", json.dumps({"source": str(pipe), "puzzle": pack.levels[0].key, "title": "Stored earlier"}))
    assert catalog.left_off() is None

"""The main way and its side paths."""

import shutil
from contextlib import closing
from itertools import groupby

import pytest

from linepush_tui import load_pack
from linepush_tui.game import campaign, library
from linepush_tui.game.catalog import Catalog
from linepush_tui.game.generation.generator import generate
from linepush_tui.game.generation.recipe import Recipe
from linepush_tui.game.play.playthrough import Activity
from linepush_tui.game.spots import Guidance, Role, Spot
from linepush_tui.game.storage import paths
from linepush_tui.game.storage.store import Store, Win
from linepush_tui.game.world import World
from linepush_tui.packs import locate
from linepush_tui.packs.level import Kind
from linepush_tui.theory.lookahead import lookahead
from linepush_tui.theory.shape import Shape
from tests.stored import unpack


@pytest.fixture
def store():
    with closing(Store(None)) as opened:
        yield opened


@pytest.fixture
def catalog(store):
    return Catalog(store, World())


def at(name, level):
    pack = load_pack(name)
    return Spot(pack, pack.index(level))


def walk(catalog, spot, step=1):
    while spot:
        yield spot
        spot = catalog.neighbour(spot, step)


def win(store, *spots):
    for spot in spots:
        store.add_win(spot.level.key, Win(spot.level.moves))


def chapters(catalog, role):
    return [chapter for chapter in catalog.chapters() if chapter.role is role]


def test_every_shipped_level_stands_in_exactly_one_chapter(catalog):
    listed = [spot.level.key for chapter in catalog.chapters() for spot in chapter.spots]
    assert sorted(listed) == sorted(level.key for level in load_pack(locate.SHIPPED).levels)
    assert len(listed) == sum(len(leg.levels) for leg in campaign.LEGS) and not chapters(catalog, Role.PACK)
    assert len({leg.title for leg in campaign.LEGS}) == len(campaign.LEGS)


def test_going_on_follows_the_main_way_alone_to_its_ending(catalog):
    way = list(walk(catalog, catalog.tutorial()))
    assert way == [spot for chapter in chapters(catalog, Role.MAIN) for spot in chapter.spots]
    assert list(walk(catalog, way[-1], -1)) == way[::-1]
    assert [catalog.outlook(spot).ending for spot in way] == [None] * (len(way) - 1) + [(0, len(way), 0)]
    assert chapters(catalog, Role.MAIN)[0].spots[-1].is_at(at("torn", 1))


def test_the_main_way_needs_no_method_and_no_deep_look(catalog):
    for spot in walk(catalog, catalog.tutorial()):
        level = spot.level
        assert catalog.open(spot).activity is not Activity.SHAPING, level.name
        if catalog.open(spot).turning:
            assert level.pars.turns <= 3 and level.kind is not Kind.METHOD, level.name
        elif not Shape.of(level.start).is_compact:
            assert (lookahead(level.start, level.goal, level.moves) or 0) <= 2, level.name
            assert len(level.moves or "") <= 8, level.name


def test_the_main_way_turns_rings_in_one_short_stretch(catalog):
    turning = [catalog.open(spot).turning for spot in walk(catalog, catalog.tutorial())]
    assert [len(list(run)) for turns, run in groupby(turning) if turns] == [3]


def test_every_side_path_is_offered_or_carries_on_one_that_is(catalog):
    reached = set()
    for chapter in chapters(catalog, Role.MAIN):
        *before, end = map(catalog.outlook, chapter.spots)
        assert end.offers_daily and not any(outlook.sides or outlook.offers_daily for outlook in before)
        for side in end.sides:
            reached |= {catalog.chapter_of(spot).title for spot in walk(catalog, side.spots[0])}
    assert reached >= {chapter.title for chapter in chapters(catalog, Role.SIDE)}


def test_the_course_keeps_its_order_and_leads_back_to_where_the_way_was_left(catalog, store):
    left = at("torn-2", 7)
    win(store, left)
    catalog.remember(left)
    course = [level for name in ("rings", "method", "long") for level in load_pack(name).levels][3:]
    spot = at("rings", 4)
    for level in course:
        catalog.remember(spot)
        assert spot.level == level and catalog.outlook(spot).back_to_way == (level is course[-1])
        spot = catalog.neighbour(spot, 1)
    assert spot.is_at(at("torn-2", 5))


def test_a_pack_opened_alone_is_played_straight_through_and_offers_everything(store):
    shelf = locate.load_shelf("starter")
    catalog = Catalog(store, World(), shelf)
    spots = list(walk(catalog, Spot(shelf.packs[0], 0)))
    assert [spot.number for spot in spots] == list(range(12))
    assert all(catalog.guidance(spot) == Guidance() and not catalog.open(spot).turning for spot in spots)


def test_the_outlook_counts_the_chapter_and_reads_only_what_it_must(catalog, store, monkeypatch):
    read = []
    monkeypatch.setattr(library, "read_file", lambda path: read.append(path.stem) or load_pack(path))
    first = catalog.chapter_of(catalog.tutorial())
    win(store, *first.spots[1:])
    assert catalog.outlook(first.spots[0])[:4] == ("Going up", None, "First pushes", False)
    assert read == ["01-starter", "17-torn"]
    end = catalog.outlook(first.spots[-1])
    assert end[1:5] == ("Torn pictures", "First pushes", True, (4, 5, 12)) and read[2:] == ["20-strays"]


def test_continue_leads_to_something_unfinished_until_nothing_is(catalog, store):
    seen = []
    while spot := catalog.unfinished():
        assert not store.wins(spot.level.key)
        catalog.remember(spot)
        assert catalog.unfinished().is_at(spot)
        win(store, spot)
        seen.append(spot.address)
    assert seen[: len(campaign.MAIN_WAY)] == campaign.MAIN_WAY and set(seen) == set(campaign.LEG_OF)


def test_continue_passes_a_skipped_level_and_stays_on_a_side_path(catalog, store):
    for last, following in (("torn", 3), ("torn", 6)), (("rings", 13), ("method", 1)), (("tricks", 12), ("torn", 6)):
        win(store, at(*last))
        catalog.remember(at(*last))
        assert catalog.unfinished().is_at(at(*following))


@pytest.mark.parametrize("how", ["quit", "killed"])
def test_progress_of_the_first_release_continues_at_something_unfinished(home, how):
    unpack(how, home)
    with closing(Store(paths.progress_file())) as store:
        catalog = Catalog(store, World())
        if last := catalog.left_off():
            win(store, last)
        assert catalog.unfinished().address in campaign.MAIN_WAY and not store.wins(catalog.unfinished().level.key)


def test_a_daily_level_shows_an_idea_once_its_lesson_is_won(catalog, store):
    recipe = Recipe.daily(catalog.dailies.today().replace(2026, 12, 7))
    daily = Spot.generated(generate(recipe), recipe)
    assert catalog.guidance(daily)[:2] == (False, False)
    win(store, at("rings", 1))
    assert catalog.guidance(daily)[:2] == (True, False)


def test_a_shipped_pack_that_is_damaged_leaves_the_rest_playable(store, tmp_path, monkeypatch):
    monkeypatch.setattr(locate, "SHIPPED", shutil.copytree(locate.SHIPPED, tmp_path / "puzzles").resolve())
    (locate.SHIPPED / "20-strays.toml").write_text("[level]")
    catalog = Catalog(store, World())
    win(store, *catalog.chapters()[0].spots)
    assert catalog.unfinished().level.name == "Goldfish"

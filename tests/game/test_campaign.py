"""The main way and its side paths."""

import shutil
from contextlib import closing
from itertools import groupby

import pytest

from linepush_tui import load_pack
from linepush_tui.game import campaign, library
from linepush_tui.game.catalog import Catalog
from linepush_tui.game.origins import way
from linepush_tui.game.origins.origin import Origin, ToEnding
from linepush_tui.game.origins.pack import Role
from linepush_tui.game.play.playthrough import Activity
from linepush_tui.game.routes.chapters import chapters
from linepush_tui.game.routes.resuming import left_off, remember, tutorial, unfinished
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


@pytest.fixture
def released(home, how):
    """The game of a player whose progress an earlier release wrote."""
    unpack(how, home)
    with closing(Store(paths.progress_file())) as store:
        yield Catalog(store, World())


def at(name, level):
    pack = load_pack(name)
    return way.OnWay.at(pack, pack.index(level))


def walk(catalog, origin, step=1):
    """Up to the end of the main way, or of the side path."""
    yield origin
    while campaign.beside(origin.address, step):
        yield (origin := origin.neighbour(catalog, step))


def win(catalog, *origins):
    for origin in origins:
        catalog.store.add_win(origin.level.key, Win(origin.level.moves))


def with_role(catalog, role):
    return [chapter for chapter in chapters(catalog) if chapter.role is role]


def test_every_shipped_level_stands_in_exactly_one_chapter(catalog):
    listed = [level.key for chapter in chapters(catalog) for level in chapter.levels]
    assert sorted(listed) == sorted(level.key for level in load_pack(locate.SHIPPED).levels)
    assert len(listed) == sum(len(plan.levels) for plan in campaign.PLANS) and not with_role(catalog, Role.PACK)
    assert len({plan.title for plan in campaign.PLANS}) == len(campaign.PLANS)


def test_going_on_follows_the_main_way_alone_to_its_ending(catalog):
    onward, played = tutorial(catalog), []
    while isinstance(onward, Origin):
        assert not catalog.has_finished()
        played.append(onward)
        win(catalog, onward)
        onward = onward.sequel(catalog).onward.take()
    assert onward == ToEnding() and catalog.has_finished()
    assert played == [origin for chapter in with_role(catalog, Role.MAIN) for origin in chapter.origins]
    assert list(walk(catalog, played[-1], -1)) == played[::-1] and played[0].neighbour(catalog, -1) is None


def test_the_main_way_needs_no_method_and_no_deep_look(catalog):
    for origin in walk(catalog, tutorial(catalog)):
        level, play = origin.level, origin.begin(catalog)
        assert play.activity is not Activity.SHAPING, level.name
        if play.turning:
            assert level.pars.turns == 1 and level.kind is not Kind.METHOD, level.name
        elif not Shape.of(level.start).is_compact:
            assert (lookahead(level.start, level.goal, level.moves) or 0) <= 2, level.name
            assert len(level.moves or "") <= 6, level.name


def test_the_main_way_turns_rings_in_one_short_stretch(catalog):
    turning = [origin.begin(catalog).turning for origin in walk(catalog, tutorial(catalog))]
    assert [len(list(stretch)) for turns, stretch in groupby(turning) if turns] == [2]


def test_every_side_path_is_offered_or_carries_on_one_that_is(catalog):
    reached = set()
    for chapter in with_role(catalog, Role.MAIN):
        *before, end = (origin.sequel(catalog) for origin in chapter.origins)
        assert not any(sequel.others for sequel in before)
        for side in (offer.take() for offer in end.others if offer.side_path):
            reached |= {origin.chapter(catalog).title for origin in walk(catalog, side)}
    assert reached == {chapter.title for chapter in with_role(catalog, Role.SIDE)}


def test_the_course_keeps_its_order_and_leads_back_to_where_the_way_was_left(catalog):
    left = at("oddments", "Cannon")
    win(catalog, left)
    remember(catalog, left)
    course = [level for name in ("rings", "method", "long") for level in load_pack(name).levels][3:]
    origin = at("rings", 4)
    for level in course:
        remember(catalog, origin)
        onward = origin.sequel(catalog).onward
        assert origin.level == level and (onward.lead == "Back to") == (level is course[-1])
        origin = onward.take()
    assert origin.level.name == "Bee"


def test_a_pack_opened_alone_is_played_straight_through_and_offers_everything(store):
    shelf = locate.load_shelf("starter")
    catalog = Catalog(store, World(), shelf)
    origin = way.origin_in(catalog, shelf.packs[0], 0)
    for level in shelf.packs[0].levels:
        assert origin.level == level and origin.guidance(catalog)[:2] == (True, True)
        assert not origin.begin(catalog).turning
        origin = origin.neighbour(catalog, 1)
    assert origin is None


def test_a_win_within_a_chapter_reads_only_what_it_must(catalog, monkeypatch):
    read = []
    monkeypatch.setattr(library, "read_file", lambda path: read.append(path.stem) or load_pack(path))
    sequel = tutorial(catalog).sequel(catalog)
    assert (sequel.onward.name, sequel.milestone) == ("Going up", None) and read == ["01-starter"]


def test_a_chapters_end_counts_the_chapter_and_the_way(catalog):
    first = tutorial(catalog).chapter(catalog)
    win(catalog, *first.origins[1:])
    end = first.origins[-1].sequel(catalog)
    assert (end.onward.lead, end.onward.name) == ("Next chapter", "Torn pictures")
    assert end.milestone == ("First pushes", (4, 5, 12), first.levels[-1:], (4, len(campaign.MAIN_WAY), 12))


def test_continue_leads_to_something_unfinished_until_nothing_is(catalog):
    seen = []
    while origin := unfinished(catalog):
        assert not catalog.is_won(origin.level)
        remember(catalog, origin)
        assert unfinished(catalog).is_at(origin)
        win(catalog, origin)
        seen.append(origin.address)
    assert seen[: len(campaign.MAIN_WAY)] == campaign.MAIN_WAY and set(seen) == set(campaign.PLAN_OF)


def test_continue_passes_a_skipped_level_and_stays_on_a_side_path(catalog):
    for last, following in (("torn", 5), ("torn", 3)), (("rings", 13), ("method", 1)), (("tricks", 12), ("torn", 3)):
        win(catalog, at(*last))
        remember(catalog, at(*last))
        assert unfinished(catalog).is_at(at(*following))


@pytest.mark.parametrize("how", ["quit", "killed"])
def test_progress_of_the_first_release_continues_at_something_unfinished(released):
    if last := left_off(released):
        win(released, last)
    assert unfinished(released).address in campaign.MAIN_WAY and not released.is_won(unfinished(released).level)


@pytest.mark.parametrize(("how", "won"), [("finished", 80), ("midway", 33)])
def test_nobody_loses_a_star_of_the_earlier_way(released, won):
    listed = [origin for chapter in chapters(released) for origin in chapter.origins]
    assert {origin.address for origin in listed if released.is_won(origin.level)} == set(campaign.EARLIER_WAY[:won])
    assert released.tally(origin.level for origin in listed).stars == 3 * won
    assert released.has_finished() == (won == len(campaign.EARLIER_WAY))


@pytest.mark.parametrize("how", ["finished", "midway"])
def test_a_returning_player_is_led_through_only_what_they_have_not_won(released):
    waiting = [origin for origin in way.levels_at(released, campaign.MAIN_WAY) if not released.is_won(origin.level)]
    onward, played = way.whereabouts(released), []
    while isinstance(onward, Origin):
        played.append(onward)
        win(released, onward)
        onward = onward.sequel(released).onward.take()
    assert waiting and played == waiting and onward == ToEnding()


def test_an_idea_is_learnt_once_its_lesson_is_won(catalog):
    assert not catalog.has_learnt("rings")
    win(catalog, at("rims", 3))
    assert catalog.has_learnt("rings") and not catalog.has_learnt("core")


@pytest.mark.parametrize("how", ["finished"])
def test_whoever_finished_the_earlier_way_has_learnt_every_idea(released):
    assert all(map(released.has_learnt, campaign.LESSONS))


def test_a_shipped_pack_that_is_damaged_leaves_the_rest_playable(store, tmp_path, monkeypatch):
    monkeypatch.setattr(locate, "SHIPPED", shutil.copytree(locate.SHIPPED, tmp_path / "puzzles").resolve())
    (locate.SHIPPED / "20-strays.toml").write_text("[level]")
    catalog = Catalog(store, World())
    win(catalog, *chapters(catalog)[0].origins)
    assert unfinished(catalog).level.name == "Goldfish"

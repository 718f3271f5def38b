"""What the main way holds, and in what order."""

from collections import Counter
from itertools import groupby, pairwise, takewhile
from operator import gt
from statistics import mean

import pytest

from linepush_tui import load_pack
from linepush_tui.game import campaign
from linepush_tui.packs.locate import SHIPPED
from linepush_tui.theory.rings import rings_of
from tests import naive
from tests.theory import naive_losses

PACKS = {name: load_pack(name) for name in campaign.PACKS}
WAY = [PACKS[address.pack].level(address.number) for address in campaign.MAIN_WAY]
CHAPTERS = [[WAY[campaign.MAIN_WAY.index(each)] for each in plan.levels] for plan in campaign.PLANS if not plan.after]
OPPOSITE = dict(zip("LRUD", "RLDU", strict=True))


def is_torn(level):
    return level.is_picture and not naive_losses.is_compact(naive.state_of(level.start))


def test_it_is_short_and_never_long_without_a_torn_picture():
    assert 60 <= len(WAY) <= 90
    assert max(len(list(run)) for torn, run in groupby(WAY, is_torn) if not torn) <= 4


def test_only_guided_pushes_come_before_the_first_picture():
    before = list(takewhile(lambda level: not is_torn(level), WAY))
    assert all(level.guide for level in before) and sum(level.par for level in before) <= 5


def test_each_chapter_is_short_and_ends_with_a_picture_and_the_robot_is_last():
    assert all(3 <= len(chapter) <= 6 and chapter[-1].is_picture for chapter in CHAPTERS)
    assert WAY[-1].name == "Robot"


def test_the_taste_of_rings_is_short_and_needs_no_choice_of_ring():
    in_turns = [level for level in WAY if level.pars.turns is not None]
    assert 3 <= len(in_turns) <= 4 and all(level.pars.turns == 1 for level in in_turns)
    assert [level.name for level in in_turns if not level.guide and len(rings_of(level.goal)) > 1] == []


def test_one_press_wins_each_level_that_turns():
    assert {len(level.moves) for level in WAY if level.pars.turns} == {len("RULD")}


def test_after_the_last_lesson_the_pace_changes_every_five_levels():
    last_lesson = next(plan for plan in campaign.PLANS if plan.title == "There and back").levels[-1]
    later = WAY[campaign.MAIN_WAY.index(last_lesson) + 1 :]
    assert max(len(list(run)) for _, run in groupby(later, lambda level: level.hide_verdict)) <= 5


def test_one_overfull_line_shows_why_a_picture_is_impossible():
    def fullest(board):
        cells = [cell for cell, _ in naive.state_of(board)]
        return [max(Counter(lines).values()) for lines in zip(*cells, strict=True)]

    for level in WAY:
        if level.moves is None:
            assert any(map(gt, fullest(level.start), fullest(level.goal))), level.name


def test_some_goals_are_impossible_and_some_that_may_be_are_not():
    assert {level.moves is None for level in WAY if level.hide_verdict} == {True, False}


def test_counting_and_the_still_centre_stand_to_one_side():
    assert {"Tight squeezes", "The still centre"} <= {plan.title for plan in campaign.PLANS if plan.after}


def test_no_picture_of_the_way_is_also_a_daily_one():
    daily = load_pack(SHIPPED / "days").levels
    assert daily and not {level.name for level in WAY} & {level.name for level in daily}
    assert not {level.goal for level in WAY} & {level.goal for level in daily}


def test_the_pictures_get_longer_by_one_push_at_a_time():
    pars = [level.par for level in WAY if is_torn(level) and level.par]
    assert all(par <= max(pars[:index], default=0) + 1 for index, par in enumerate(pars))
    third = len(pars) // 3
    assert mean(pars[:third]) + 0.5 < mean(pars[third:-third]) < mean(pars[-third:]) - 0.5


def test_once_it_is_taught_going_too_far_and_back_seldom_finishes_a_picture():
    last_lesson = next(plan for plan in campaign.PLANS if plan.title == "There and back").levels[-1]
    later = [level.moves for level in WAY[campaign.MAIN_WAY.index(last_lesson) + 1 :] if level.moves]
    rocking = [index for index, moves in enumerate(later) if moves[-1] == OPPOSITE[moves[-2]]]
    assert rocking and all(second - first >= 3 for first, second in pairwise(rocking))


def test_the_first_request_for_help_is_free():
    """A guide's hints cost nothing, and an impossible level gives none."""
    assert [level.name for level in WAY if level.moves and not (level.tip or level.guide)] == []


def test_a_stray_piece_is_met_on_each_side_before_two_are():
    """Pushing it towards the body is the tempting way, and it never mends the picture."""
    pictures = filter(is_torn, WAY)
    lessons = list(takewhile(lambda level: len(set(level.moves)) == 1, pictures))
    assert {level.moves[0] for level in lessons} == set("LRUD")
    for level in lessons:
        tempting = OPPOSITE[level.moves[0]]
        assert level.goal not in (naive.play(level.start, tempting * times) for times in (1, 2, 3)), level.name


def test_the_order_first_matters_in_pictures_of_two_pushes():
    def order_matters(level):
        return len(set(level.moves)) > 1 and naive.shortest_ways(level.start, level.goal)[1] == 1

    first = next(level for level in WAY if is_torn(level) and order_matters(level))
    lessons = next(chapter for chapter in CHAPTERS if first in chapter)[:3]
    assert all(level.par == 2 and order_matters(level) for level in lessons)


@pytest.mark.parametrize("level", PACKS["rims"].levels, ids=lambda level: level.name)
def test_a_slipped_rim_comes_back_in_one_turn_and_its_middle_is_right(level):
    assert level.is_picture and level.pars.turns == 1
    assert level.moves in (circle * places for circle in ("RULD", "URDL", "LURD", "ULDR") for places in range(1, 6))
    assert naive.play(level.start, level.moves) == level.goal != level.start
    assert [row[1:-1] for row in level.start.rows()[1:-1]] == [row[1:-1] for row in level.goal.rows()[1:-1]]


def test_the_pictures_are_the_torn_and_the_twisted_ones():
    whole_packs = {"torn", "torn-2", "torn-3", "torn-4", "strays", "rims", "doubts", "oddments", "pictures"}
    for name, pack in PACKS.items():
        assert {level.is_picture for level in pack.levels} == {name in whole_packs}, name

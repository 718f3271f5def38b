"""The fewest turns, against a plain search, and the shape's Three."""

import json
import random
from itertools import product

import numpy as np
import pytest

from linepush_tui import Board, Box, LinepushError, load_pack, solve_by_method
from linepush_tui.cli import main
from linepush_tui.solver.rings import fewest
from linepush_tui.solver.rings.fewest import near_turns, solve_by_turns
from linepush_tui.solver.rings.search import TurnSearch, reach
from linepush_tui.solver.rings.three import three_of
from linepush_tui.theory.rings import rings_of, turns_in
from tests import naive
from tests.naive import board
from tests.puzzles import scrambles
from tests.solver.rings.slow_search import turn_distances

STAIRS = naive.stacked((3, 2, 1))
GOALS = [STAIRS, board("1../234/567"), board("12../3456"), board(".R../GGRB/.BBG"), board("AB./CDE/FGH")]


def played(start, turns):
    return naive.play(start, "".join(turn.moves for turn in turns))


@pytest.mark.parametrize("goal", GOALS, ids=range(len(GOALS)))
def test_the_turns_are_the_fewest_and_the_first_leads_one_nearer(goal):
    distances = turn_distances(goal)
    farthest = max(distances, key=distances.get)
    for start in [goal, farthest, *random.Random(0).choices(list(distances), k=20)]:
        way = near_turns(start, goal)
        assert len(way) == distances[start] and played(start, way) == goal
        assert not way or len(near_turns(played(start, way[:1]), goal)) == len(way) - 1


def test_of_the_fewest_turns_those_that_move_least_are_taken():
    goal = board("R../RGG/GBB")
    turns = [turn for ring in rings_of(goal) for turn in ring.turns]
    starts = [start for start, distance in turn_distances(goal).items() if distance == 3][::6]
    assert starts
    for start in starts:
        ways = [(a, b, c) for a, b, c in product(turns, repeat=3) if c.applied(b.applied(a.applied(start))) == goal]
        least = min(sum(abs(turn.by) for turn in way) for way in ways)
        assert sum(abs(turn.by) for turn in near_turns(start, goal)) == least


def test_equal_hashes_never_pass_for_equal_boards():
    search = TurnSearch(STAIRS, rings_of(STAIRS), lambda: None)
    search._weights %= 3
    for start, distance in list(turn_distances(STAIRS).items())[::30]:
        way = search.fewest(start, STAIRS, 6)
        assert len(way) == distance and played(start, way) == STAIRS


@pytest.mark.parametrize(
    ("pack", "name", "turns"),
    [("pictures", "The letter E", 1), ("pictures", "Smile", 2), ("pictures", "Sunrise flag", 7)],
)
def test_shipped_levels_are_near(pack, name, turns):
    level = load_pack(pack).level(name)
    found = solve_by_turns(level.start, level.goal, time=0)
    assert len(near_turns(level.start, level.goal)) == len(found.turns) == turns and found.optimal
    assert naive.play(level.start, found.moves) == level.goal
    assert turns_in(level.start, level.goal, found.moves) == turns


def test_no_turns_are_offered_where_there_are_none_or_the_work_is_too_little():
    assert near_turns(board("A../.B./..C"), board("A./BC")) is None
    assert near_turns(board("AB"), Box(2, 1)) is None
    assert near_turns(board("A./BD"), board("A./BC")) is None
    assert near_turns(STAIRS.swapped((0, 0), (1, 0)), STAIRS) is None
    assert near_turns(scrambles(STAIRS, 1)[0], STAIRS, work=0) is None


def test_a_huge_board_is_searched_no_further_than_its_size_allows():
    goal = Board.from_rows([[str(y * 40 + x) for x in range(y + 1)] for y in range(40)])
    rings = rings_of(goal)
    assert len(near_turns(rings[-1].turns[5].applied(goal), goal)) == 1
    assert reach(goal, rings, fewest.NEAR) <= 3


def test_the_search_reaches_five_turns_on_thirty_tokens_and_ten_on_the_hard_scramble():
    for rows, turns in (((23, 7), 5), ((14, 8, 8), 5), ((7, 6, 5, 4, 3, 2, 1), 5), ((4, 4, 3, 2), 10)):
        goal = naive.stacked(rows)
        assert reach(goal, rings_of(goal), fewest.FAR) >= turns


def test_beyond_a_proof_it_beats_the_method_and_claims_nothing(monkeypatch):
    monkeypatch.setattr(fewest, "NEAR", 1_000_000)
    monkeypatch.setattr(fewest, "FAR", 1_000_000)
    goal = naive.stacked((4, 3, 2, 1))
    (start,) = scrambles(goal, 1)
    by_method = solve_by_method(start, goal).turns
    hurried, found = (solve_by_turns(start, goal, time=time) for time in (0, 600))
    assert len(found.turns) < len(hurried.turns) == by_method and not found.optimal and not hurried.optimal
    assert naive.play(start, found.moves) == naive.play(start, hurried.moves) == goal


def test_a_far_goal_that_the_method_declines_has_no_turns():
    goal = naive.stacked(tuple(range(11, 0, -1)))
    found = solve_by_turns(scrambles(goal, 1)[0], goal, time=0)
    assert found.moves is None and found.verdict.solvable and "declines" in found.verdict.reason


@pytest.mark.parametrize("time", [-1, float("nan"), "5"])
def test_a_bad_time_is_refused(time):
    with pytest.raises(LinepushError):
        solve_by_turns(STAIRS, STAIRS, time=time)


def test_the_command_gives_turns_moves_and_proof(tmp_path, capsys):
    pack = tmp_path / "pack.toml"
    levels = [("A../.B./..C", "goal", "B./CA"), ("A./.B", "box", "2x1"), ("B./AC", "goal", "A./BC")]
    text = "".join(f'[[level]]\nstart = "{start}"\n{key} = "{goal}"\n' for start, key, goal in levels)
    pack.write_text(text.replace("/", "\\n"), "utf-8")
    assert main(["solve", str(pack), "--turns", "--json"]) == 1
    gathered, boxed, impossible = json.loads(capsys.readouterr().out)
    (turn,) = gathered["turns"]
    assert set(turn) == {"ring", "by", "moves"} and gathered["moves"].endswith(turn["moves"]) and gathered["optimal"]
    assert naive.play(board("A../.B./..C"), gathered["moves"]) == board("B./CA")
    assert boxed["turns"] is None and boxed["moves"] and not boxed["optimal"]
    assert (impossible["turns"], impossible["moves"], impossible["optimal"]) == (None, None, False)
    assert main(["solve", str(pack), "--turns", "--level", "1"]) == 0
    assert "1 turn, the fewest possible" in capsys.readouterr().out


def test_the_three_cycles_its_cells_and_no_others():
    for rows in naive.shapes_up_to(10):
        goal = naive.stacked(rows)
        if three := three_of(goal):
            after = played(goal, three.turns)
            assert np.count_nonzero(after.grid != goal.grid) == 3
            assert [*map(goal.label, three.cells)] == [*map(after.label, three.cells[1:] + three.cells[:1])]


def test_the_three_is_the_one_that_the_lessons_teach():
    assert [(ring.name, by) for ring, by in three_of(board("1../234/567")).turns] == [("Ash", 1), ("Birch", -2)] * 2
    for goal in (STAIRS, board("12../3456"), board("AB./CDE/FGH"), board("A./.B"), Box(2, 2)):
        assert three_of(goal) is None

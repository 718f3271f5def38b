"""The diagrams and the table of docs/by-hand.md."""

import re
from pathlib import Path

from linepush_tui import Board
from linepush_tui.solver.rings.method.solve import next_step, solve_by_method
from linepush_tui.theory.homes import homes_of
from linepush_tui.theory.rings import rings_of
from tests import naive

PAGE = (Path(__file__).parents[3] / "docs" / "by-hand.md").read_text("utf-8")
GOAL = naive.stacked((3, 2, 1))
WIDTH = 11


def diagram(section):
    """The first board, and each later one with the turn above it."""
    lines = re.search(f"## {section}\n.*?```\n(.*?)```", PAGE, re.DOTALL)[1].splitlines()
    columns = [[line[x : x + WIDTH].strip() for line in lines] for x in range(0, len(lines[0]), WIDTH)]
    first, *boards = (Board.from_rows([line.split() for line in column[1:]]) for column in columns)
    return first, [column[0] for column in columns[1:]], boards


def turned(board, turn):
    _, number, arrows = turn.split()
    return naive.play(board, rings_of(board)[int(number) - 1].moves(arrows.count("→") - arrows.count("←")))


def written(steps):
    numbers = {ring.name: number for number, ring in enumerate(rings_of(GOAL), 1)}
    turns = [turn for step in steps for turn in step.turns]
    return [f"Ring {numbers[turn.ring]} {'→' * turn.by or '←' * -turn.by}" for turn in turns]


def test_each_board_follows_from_the_turn_above_it():
    goal, turns, boards = diagram("Rings")
    assert goal == GOAL and boards == [turned(goal, turn) for turn in turns]
    for section in ("Turn", "Swing", "Weave", "Three"):
        first, turns, boards = diagram(section)
        assert boards == list(map(turned, [first, *boards], turns))


def test_the_examples_are_what_the_method_does():
    steps = solve_by_method(diagram("Turn")[0], GOAL).steps
    assert written(part for step in steps for part in step.parts or [step]) == diagram("Turn")[1] + diagram("Swing")[1]
    assert diagram("Turn")[2][-1] == diagram("Swing")[0]
    assert written([next_step(diagram("Weave")[0], GOAL)]) == diagram("Weave")[1]
    for section in ("Turn", "Swing", "Weave"):
        step = next_step(diagram(section)[0], GOAL)
        assert (step.parts or [step])[0].pattern == section
    first, _, boards = diagram("Three")
    assert (first.grid != boards[-1].grid).sum() == 3


def test_the_order_of_homes_is_the_methods():
    rows = re.findall(r"^\| ([\d ]+) \| ([\d, ]+) \| ([\d, ]+) \|$", PAGE, re.MULTILINE)
    assert len(rows) == 2
    for shape, homes, last in rows:
        goal = naive.stacked([*map(int, shape.split())])
        assert ", ".join(map(goal.label, homes_of(goal))) == f"{homes}, {last}"

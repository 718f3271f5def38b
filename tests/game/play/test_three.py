"""The Three's keys, and unwinding its setup."""

from dataclasses import replace
from itertools import product
from random import Random

import pytest

from linepush_tui import Level
from linepush_tui.game.generation.generator import generate
from linepush_tui.game.generation.recipe import Recipe
from linepush_tui.theory.rings import Turn, rings_of
from tests import naive
from tests.naive import board

GOAL = board("1../234/567")
SOLVED = Level(GOAL.apply("RULD"), GOAL, par=99, rings=True)


def wrong_cells(position, goal=GOAL):
    return {
        (y, x) for y, row in enumerate(position.rows()) for x, label in enumerate(row) if label != goal.label((y, x))
    }


@pytest.mark.parametrize("by", [1, -1])
def test_the_three_moves_its_three_cells_and_counts_as_its_turns(start, by):
    play = start(SOLVED)
    play.turner.play_three(by)
    before, now, cells = SOLVED.start, naive.play(SOLVED.start, play.history.moves), play.rings.three.cells
    assert wrong_cells(now, before) == set(cells) == {(1, 0), (2, 0), (2, 1)}
    assert all(now.label(cells[(place + by) % 3]) == before.label(cells[place]) for place in range(3))
    assert (play.count.made, play.history.helped, play.rings.chosen.name) == (4, False, "Three")
    play.undo()
    assert play.history.moves == ""


@pytest.mark.parametrize(("first", "second"), list(product([1, -1, 2], repeat=2)))
def test_a_setup_is_unwound_in_one_step(start, first, second):
    ash, birch = rings_of(GOAL)
    setup = [Turn(ash, first), Turn(birch, second)]
    trial = start(Level(GOAL, GOAL, rings=True), saved=False)
    three = trial.rings.three.moves(-1)
    scrambled = GOAL.apply("".join(turn.moves for turn in setup) + three + birch.moves(-second) + ash.moves(-first))
    play = start(Level(scrambled, GOAL, par=8, rings=True))
    play.turner.unwind()
    for number, turn in enumerate(setup, 1):
        play.turner.choose_number(number)
        for _ in range(abs(turn.by)):
            play.turner.turn(turn.by // abs(turn.by))
    play.turner.play_three(1)
    assert play.setups.setup.turns == tuple(setup) and play.setups.setup.used
    play.turner.unwind()
    assert play.win and not play.win.helped and play.count.made <= 8
    play.undo()
    assert play.setups.setup.turns == tuple(setup)


def test_turns_that_bring_tokens_home_are_no_part_of_the_setup(start):
    play = start(Level(board("1../534/762").apply("URDL"), GOAL, par=9, rings=True))
    play.turner.turn(1)
    assert play.history.board == board("1../534/762") and not play.setups.setup.turns
    play.turner.choose_number(2)
    play.turner.turn(1)
    play.turner.play_three(1)
    play.turner.unwind()
    assert play.win


def test_a_shape_without_a_three_says_so(start):
    play = start(("method", "Ten alone"))
    play.turner.play_three(1)
    assert "no Three" in play.message and play.history.moves == ""


def test_a_hint_writes_the_three_as_one_turn(start):
    play = start(("method", "Setting up"))
    assert [turn.ring.name for turn in play.ring_hints.advice.turns] == ["Birch", "Three", "Birch"]


def test_a_setup_does_not_put_placed_tokens_back_on_the_list(start):
    play = start(("long", "Right to left"))
    for number in (1, 2, 4):
        play.turner.choose_number(number)
        play.turner.turn(1)
    assert not play.ring_hints.placed and list(map(play.level.goal.label, play.setups.still_to_place)) == [
        "5",
        "13",
        "12",
    ]


@pytest.mark.slow
@pytest.mark.parametrize("seed", [*range(12), 27, 89, 98])
def test_unwinding_ends_each_three_of_the_method_at_least_as_well_as_its_own_turns(start, seed):
    """A turn of the setup may bring a token home by chance, which must not cut the setup short. The last seeds do."""
    level = generate(Recipe("scramble", difficulty="hard", seed=str(seed)))
    play = start(replace(level, guide=True))
    while not play.win:
        advice = play.ring_hints.advice
        play.hint()
        if advice.next_turn.ring.name == "Three" and (rest := advice.turns[advice.done + 1 :]):
            expected = play.history.board.apply("".join(turn.moves for turn in rest))
            if play.setups.setup.used:
                play.turner.unwind()
            assert len(wrong_cells(play.history.board, level.goal)) <= len(wrong_cells(expected, level.goal))


@pytest.mark.parametrize("seed", range(20))
def test_a_setup_whose_beginning_was_declared_is_unwound_to_there(start, seed):
    chance = Random(seed)
    play = start(generate(Recipe("scramble", difficulty="hard", seed=str(seed % 4))))
    for _ in range(3):
        play.turner.unwind()
        before = play.history.board
        for _ in range(chance.randint(1, 5)):
            play.turner.choose(chance.choice(play.rings.real))
            play.turner.turn(chance.choice([1, -1]))
        play.turner.play_three(1)
        if play.setups.setup.turns:
            play.turner.unwind()
        assert len(wrong_cells(play.history.board, before)) == 3 and not play.setups.setup.used

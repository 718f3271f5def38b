"""Each way of shortening, by itself and without the clock."""

import numpy as np
import pytest

from linepush_tui.solver.budget import ENDLESS, Budget
from linepush_tui.solver.construct.loops import generators
from linepush_tui.solver.construct.three_cycles import three_cycles
from linepush_tui.solver.shorten.goal_tables import GoalTables, tables_for
from linepush_tui.solver.shorten.large.hubs import NEVER
from linepush_tui.solver.shorten.large.insertion_beam import InsertionBeam
from linepush_tui.solver.shorten.large.stops import length
from linepush_tui.solver.shorten.large.triple_table import TripleTable, entries_of
from linepush_tui.solver.shorten.nearly_full.meetings import by_meetings, rounds_for
from linepush_tui.solver.space import Space, space_of
from linepush_tui.theory.shape import Shape, moves_through
from tests import naive
from tests.puzzles import puzzle
from tests.solver.test_solve import construct, forever


def table_for(space, hubs, entries=10**9):
    table = TripleTable(space, [cycle.moves for cycle in three_cycles(space, generators(space, 30), forever, 20)], hubs)
    table.fill(entries, forever)
    return table


def test_each_entry_of_the_table_is_the_cycle_and_the_length_that_it_says():
    space, rng = Space(naive.stacked((5, 5, 4, 3, 1))), np.random.default_rng(0)
    table = table_for(space, 30)
    for _ in range(200):
        hub, triple = rng.integers(len(table.hubs.shapes)), rng.permutation(space.size)[:3].astype(np.uint8)
        cost = int(table.costs[hub * table.entries + entries_of(*triple[:, None])[0]])
        stops, expected = table.loop(hub, *triple.tolist()), np.arange(space.size)
        expected[triple] = np.roll(triple, -1)
        assert space.follow(table.hubs.shapes[hub], moves_through(stops)).tolist() == expected.tolist()
        assert cost < NEVER and length(stops) == table.cheapest + 2 * cost


@pytest.mark.parametrize("labels", [None, "ABC" * 8], ids=["distinct", "few"])
@pytest.mark.parametrize(("rows", "hubs"), [((5, 5, 4, 4, 2), 400), ((6, 6, 6, 4), 6), ((5, 4, 3, 2, 1), 36)], ids=str)
def test_the_insertion_beam_solves_in_fewer_pushes_than_the_construction(rows, hubs, labels):
    start, goal = puzzle(rows, labels)
    space, shape = Space(goal), Shape.of(start)
    beam = InsertionBeam(space, table_for(space, hubs), shape, space.read(start), np.random.default_rng(0))
    moves, solved = beam.complete(shape.route(space.goal_shape), 3, forever)
    assert solved and naive.play(start, moves) == goal and len(moves) < len(construct(start, goal))


def test_the_insertion_beam_with_a_thin_table_admits_that_it_is_not_done():
    start, goal = puzzle((7, 7, 7, 6, 5, 3))
    space, shape = Space(goal), Shape.of(start)
    beam = InsertionBeam(space, table_for(space, 16, 1), shape, space.read(start), np.random.default_rng(0))
    moves, solved = beam.complete(shape.route(space.goal_shape), 1, forever)
    assert not solved and Shape.of(start.apply(moves)) == space.goal_shape


@pytest.mark.parametrize("rows", [(5, 5, 5, 5, 3), (5, 5, 5, 2)], ids=str)
def test_meetings_solve_a_nearly_full_board(rows):
    start, goal = puzzle(rows)
    space = Space(goal)
    start = start.apply(Shape.of(start).route(space.goal_shape))
    ends = space.read(start).argsort()[space.goal]
    moves = by_meetings(space, ends, rounds_for(space.size, 60_000), np.random.default_rng(0), forever)
    assert naive.play(start, moves) == goal and len(moves) < len(construct(start, goal)) / 2


def test_a_second_core_fills_the_table_unasked():
    tables, budget = GoalTables(Space(naive.stacked((4, 4, 2)))), Budget(ENDLESS, cores=2)
    with tables.filling(budget):
        tables.catch_up(budget, share=1)
    assert tables.triples.full and (tables.triples.costs < NEVER).sum() == tables.triples.filled > 0


def test_solves_of_one_goal_share_their_tables():
    assert tables_for(space_of(naive.stacked((4, 4, 2)))) is tables_for(space_of(naive.stacked((4, 4, 2))))

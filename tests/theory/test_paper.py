"""The study material against the paper's own statements."""

import random

import pytest
from sympy.combinatorics import Permutation, PermutationGroup

from linepush_tui.engine.board import Board, cells_of
from linepush_tui.theory.cycles import paper_cycles, token_paths
from linepush_tui.theory.dual import Dual
from linepush_tui.theory.facts import Compactness, Facts
from linepush_tui.theory.group import Group, arrangements, group_of, group_order
from linepush_tui.theory.shape import Shape
from tests import naive
from tests.naive import board

LARGER = [(10,) * 6 + (9, 8, 7), (8,) * 7 + (6,), (6, 5, 4, 3, 2, 1), (7, 7, 7, 7, 5, 5)]


@pytest.mark.parametrize("rows", naive.shapes_up_to(10) + LARGER, ids=str)
def test_cycles_have_the_papers_lengths_and_cover_all_but_the_core(rows):
    for start in (naive.stacked(rows), naive.stacked(rows).apply("RURL")):
        shape, covered = Shape.of(start), set()
        for cycle in paper_cycles(shape):
            (path,) = token_paths(start, cycle.moves)
            if cycle.name[0] in "AB":
                assert len(path) == 2 * rows[-1] + 2 * rows.count(rows[0]) - 1
            covered.update(path)
        assert covered == set(cells_of(start.mask & ~shape.core()))


def every_loop(start):
    """Generators of all that pushes can do: one loop for each edge outside a spanning tree of the shapes."""
    first = naive.state_of(start)
    tree, queue = {frozenset(dict(first)): dict(first)}, [first]
    for state in queue:
        for side in "LRUD":
            after = naive.sweep(state, side)
            if (known := tree.get(frozenset(dict(after)))) is None:
                tree[frozenset(dict(after))] = dict(after)
                queue.append(after)
            else:
                yield tuple(int(label) - 1 for _, label in sorted(after, key=lambda it: int(known[it[0]])))


@pytest.mark.slow
@pytest.mark.parametrize("rows", naive.shapes_up_to(10), ids=str)
def test_group_orders_agree_with_sympy(rows):
    start = naive.stacked(rows)
    group = PermutationGroup([Permutation(list(loop)) for loop in sorted(set(every_loop(start)))])
    assert group_order(Shape.of(start)) == group.order()


@pytest.mark.parametrize(
    ("rows", "group", "order"),
    [
        ((3, 3), Group.TRIVIAL, 1),
        ((4, 4, 3), Group.CYCLIC, 2 * 4 + 2 * 3 - 5),
        ((3, 1), Group.ALTERNATING, 12),
        ((4, 1), Group.ALTERNATING, 60),
        ((4, 2), Group.ICOSAHEDRAL, 60),
        ((2, 2, 1, 1), Group.ICOSAHEDRAL, 60),
        ((5, 2), Group.ALTERNATING, 2520),
        ((5, 3), Group.ALTERNATING, 20160),
        ((6, 3), Group.ALTERNATING, 181440),
        ((3, 1, 1), Group.ALTERNATING, 60),
        ((3, 3, 1), Group.ALTERNATING, 2520),
    ],
)
def test_the_papers_special_cases(rows, group, order):
    shape = Shape.of(naive.stacked(rows))
    assert (group_of(shape), group_order(shape)) == (group, order)


def test_repeated_labels_on_the_six_token_board():
    assert [arrangements(naive.stacked((4, 2), labels)) for labels in ("AAABBB", "AABCDE")] == [10, 60]


def test_a_cycle_is_derived_by_playing_it():
    assert board("A../BCD").apply("RULD") == board("B../CAD")
    assert token_paths(board("A../BCD"), "RULD") == [[(0, 0), (1, 1), (1, 0)]]
    assert token_paths(board("A../BCD"), "R") is None


@pytest.mark.parametrize("rows", [(4, 2), (5, 3, 2, 1), (3, 3, 2), *LARGER], ids=str)
def test_tokens_and_gaps_are_both_permuted_evenly(rows):
    rng, start = random.Random(1), naive.stacked(rows)
    for _ in range(20):
        moves = "".join(rng.choices("LRUD", k=40))
        assert [swaps % 2 for swaps in Dual.of(start).apply(moves).swaps()] == [0, 0]
        assert sorted(filter(None, Dual.of(start).apply(moves).gaps().flat)) == list(range(1, Shape.of(start).gaps + 1))
        moves += "D" * 9 + "L" * 9
        grid = Dual.of(start).apply(moves).grid
        tokens = [int(label) for row in naive.play(start, moves).rows() for label in row if label != "."]
        assert grid[grid > 0].tolist() == tokens
        assert Permutation([token - 1 for token in tokens]).is_even
        assert Permutation((-grid[grid < 0] - 1).tolist()).is_even


@pytest.mark.parametrize(
    ("grid", "compactness"),
    [
        ("#../..#/.#.", Compactness.SPARSE),
        ("##./..#", Compactness.COMPRESSIBLE),
        ("#.#/###", Compactness.INCOMPRESSIBLE),
        (".#./###", Compactness.COMPACT),
        ("#../###", Compactness.CANONICAL),
    ],
)
def test_how_compact_a_board_is(grid, compactness):
    assert Facts.of(board(grid)).compactness is compactness


def test_the_largest_group_order_prints():
    rows = [[str(128 * y + x) for x in range(128 if y > 63 else 127)] for y in range(128)]
    facts = Facts.of(Board.from_rows(rows))
    assert facts.order.isdigit() and len(facts.order) > 60_000
    assert "about" in facts.described(most_digits=20)[-1][1]

from linepush_tui import load_pack
from linepush_tui.game.play.loss_walk import LossWalk
from tests import naive
from tests.losses import find_loss

LEVEL = load_pack("possible").level("Crowded house")


def new_walk():
    return LossWalk(LEVEL.start, LEVEL.goal, find_loss(LEVEL.start, LEVEL.goal))


def test_stepping_on_shows_every_place_once_and_then_begins_again():
    walk, paths = new_walk(), []
    while not walk.finished:
        push = walk.step_on()
        paths.append(walk.path)
        assert walk.history.board == push.after == naive.play(LEVEL.start, walk.path)
    assert paths == ["L", "R", "U", "D", "DL", "DR", "DU", "DD"] and walk.tally() == (7, 7)
    walk.step_on()
    assert walk.path == "L"


def test_at_the_end_of_a_branch_a_push_replaces_the_last():
    walk = new_walk()
    for side, path in ("U", "U"), ("D", "D"), ("L", "DL"), ("U", "DU"):
        assert walk.try_push(side) and walk.path == path
    assert (walk.fork, walk.tally("D"), walk.tally()) == ("D", (2, 4), (3, 7))


def test_stepping_on_passes_over_what_was_tried():
    walk = new_walk()
    walk.try_push("R")
    walk.try_push("L")
    walk.step_on()
    assert walk.path == "U"


def test_going_back_forgets_nothing():
    walk = new_walk()
    walk.try_push("D")
    walk.try_push("R")
    assert walk.step_back() and walk.path == "D"
    walk.start_over()
    assert not walk.step_back() and walk.path == "" and walk.has_seen("DR")

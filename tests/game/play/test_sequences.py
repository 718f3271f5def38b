"""Every command of a play-through in any order, with leaving and reopening, against the rules of docs/playing.md.

The model here knows nothing of the play-through's code. It keeps its own list of positions, plays pushes with the
naive implementation, and finds losses by exhaustive search.
"""

import shutil
import tempfile
from datetime import date, timedelta
from functools import cache
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, precondition, rule

from linepush_tui import Box, Level
from linepush_tui.engine.goal import is_met
from linepush_tui.game.play import score
from linepush_tui.game.play.next_help import NextHelp
from linepush_tui.game.play.playthrough import Activity, Playthrough
from linepush_tui.game.storage.store import Store
from linepush_tui.game.world import StoppedClock, World
from linepush_tui.theory.rings import turns_in
from tests import naive
from tests.naive import board

SERIES = "3 2 1"
LONGEST_THOUGHT = 120


LEVELS = {
    "scramble": Level(board("3../12./456"), board("1../23./456"), par=1, rings=True),
    "long rings": Level(board("1../534/627"), board("1../234/567"), par=4, rings=True),
    "two pars": Level(board("A../BCD"), board("B../CAD"), par_turns=1).solved_by("RULD", shortest=True),
    "squeeze": Level(board("#.../.#../..#./...#"), Box(2, 2)).solved_by("LRUD", shortest=True),
    "hidden": Level(board("A.B/CDE"), board("AB./CDE"), par=1, hide_verdict=True),
    "hidden and impossible": Level(board("A./BC"), board("B./AC"), hide_verdict=True),
}


@cache
def way(position, goal):
    """The fewest pushes to the goal, or None."""
    ways, queue = {position: ""}, [position]
    for here in queue:
        if is_met(here, goal):
            return ways[here]
        for side in "LRUD":
            if (there := naive.play(here, side)) not in ways:
                ways[there] = ways[here] + side
                queue.append(there)
    return None


class Place(NamedTuple):
    moves: str
    """From the start."""
    attempt: object


class Playing(RuleBasedStateMachine):
    @initialize(name=st.sampled_from(list(LEVELS)))
    def begin(self, name):
        self.level, self.series = LEVELS[name], SERIES if name in ("scramble", "long rings") else None
        self.folder, self.clock = Path(tempfile.mkdtemp()), StoppedClock(date(2026, 1, 1))
        self.places, self.cursor, self.helped = [Place("", object())], 0, set()
        self.stars, self.perfect, self.slips, self.log = 0, False, 0, []
        self.seconds = self.pause = 0
        self.store = Store(self.folder / "progress.sqlite3")
        self.open()

    def teardown(self):
        if hasattr(self, "store"):
            self.store.close()
            shutil.rmtree(self.folder)

    def open(self, **options):
        self.play = Playthrough(self.level, self.store, World(clock=self.clock), series=self.series, **options)
        self.play.resume()
        self.recorded, self.replaying = None, False

    # The model

    @property
    def here(self):
        return self.places[self.cursor]

    def position(self, moves=None):
        return naive.play(self.level.start, self.here.moves if moves is None else moves)

    @property
    def solved(self):
        return is_met(self.position(), self.level.goal)

    def in_reach(self, moves=None):
        # The ring levels are compact and solvable, and too large to search on every step.
        return self.level.rings or way(self.position(moves), self.level.goal) is not None

    def count_time(self):
        self.seconds, self.pause = self.seconds + min(self.pause, LONGEST_THOUGHT), 0

    def go(self, place):
        self.places[self.cursor + 1 :] = [place]
        self.cursor += 1

    def restarted(self):
        if self.here.moves or self.here.attempt in self.helped:
            self.go(Place("", object()))
        self.recorded = self.recorded and []
        self.count_time()

    def notice_pushes(self, *, replayed=False):
        """Take in whatever the last command pushed, as one step."""
        before, moves = self.here.moves, self.play.history.moves
        if moves == before:
            return
        assert moves.startswith(before) and not (self.solved and before)
        self.slips += self.in_reach() and not self.in_reach(moves)
        self.go(Place(moves, self.here.attempt))
        self.count_time()
        if self.recorded is not None:
            self.recorded.append(moves[len(before) :])
        if self.solved and not replayed:
            self.won(moves, self.here.attempt in self.helped)

    def won(self, moves, helped):
        level = self.level
        turns = turns_in(level.start, level.goal, moves)
        by_pushes = not level.rings and len(moves) <= level.par
        par_in_turns = level.par if level.rings else level.par_turns
        by_turns = par_in_turns is not None and turns <= par_in_turns
        if self.series and not self.stars:
            self.log.append((turns, self.seconds, helped))
        self.stars = max(self.stars, 1 if helped else 3 if by_pushes or by_turns else 2)
        self.perfect |= by_pushes and not helped and not self.slips

    @property
    def may_help(self):
        return self.play.revealed and not self.solved and self.in_reach()

    # The commands

    @rule(side=st.sampled_from("LRUD"))
    def push(self, side):
        self.play.push(side)
        self.notice_pushes()

    @precondition(lambda self: not self.level.rings and self.in_reach())
    @rule(most=st.integers(1, 9))
    def push_towards_the_goal(self, most):
        for side in way(self.position(), self.level.goal)[:most]:
            self.push(side)

    @rule(number=st.integers(1, 3), by=st.sampled_from([1, -1]))
    def turn(self, number, by):
        if self.play.turning:
            self.play.turner.choose_number(number)
        self.play.turner.turn(by)
        self.notice_pushes()

    @rule(by=st.sampled_from([1, -1]))
    def play_the_three(self, by):
        self.play.turner.play_three(by)
        self.notice_pushes()

    @rule()
    def unwind(self):
        self.play.turner.unwind()
        self.notice_pushes()

    @rule(wanted=st.booleans())
    def use_rings(self, wanted):
        self.play.use_rings(wanted)

    @rule()
    def follow(self):
        self.play.follower.follow_next()

    @rule(command=st.sampled_from(["explain", "pause", "switch_game"]))
    def do_something_that_is_not_help(self, command):
        getattr(self.play, command)()

    @rule()
    def undo(self):
        if self.lost:
            self.play.undo()
            self.went_back()
            self.count_time()
            return
        self.play.undo()
        if self.cursor:
            self.cursor -= 1
            self.recorded = self.recorded and self.recorded[:-1]
            self.count_time()

    @rule()
    def redo(self):
        self.play.redo()
        if self.cursor + 1 < len(self.places):
            before, self.cursor = self.here, self.cursor + 1
            if self.recorded is not None:
                step = self.here.moves[len(before.moves) :]
                self.recorded = [*self.recorded, step] if self.here.attempt is before.attempt else []
            self.count_time()

    @rule()
    def restart(self):
        self.play.restart()
        self.restarted()

    @rule()
    def go_back_to_a_solvable_position(self):
        self.play.back_to_solvable()
        self.went_back()

    @property
    def lost(self):
        return self.play.revealed and self.in_reach("") and not self.in_reach()

    def went_back(self):
        while self.lost:
            self.cursor -= 1
            self.recorded = self.recorded and self.recorded[:-1]

    @rule(presses=st.integers(1, 5))
    def hint(self, presses):
        for _ in range(presses):
            play = self.play
            makes_the_shape = play.activity is Activity.SHAPING and play.rings.way_to_shape
            gives_away = self.may_help and not (makes_the_shape or play.viewer.show)
            assert (play.next_help is NextHelp.COSTS_STARS) == (gives_away and self.here.attempt not in self.helped)
            if gives_away:
                self.helped.add(self.here.attempt)
            play.hint()
            self.notice_pushes()

    @rule(moves=st.text("LRUD", min_size=1, max_size=4))
    def type_moves(self, moves):
        if not (self.solved and self.here.moves):
            self.helped.add(self.here.attempt)
        self.play.play_text(moves)
        self.notice_pushes()

    @rule(pushes=st.integers(0, 30))
    def watch(self, pushes):
        if self.solved:
            self.restarted()
        if self.may_help:
            self.helped.add(self.here.attempt)
            self.replaying = False
        self.play.watch()
        self.advance(pushes)

    @precondition(lambda self: self.stars and not self.play.declared)
    @rule(pushes=st.integers(0, 30))
    def replay(self, pushes):
        self.restarted()
        if self.stars == 1:
            self.helped.add(self.here.attempt)
        self.play.replay()
        self.replaying = True
        self.advance(pushes)

    def advance(self, pushes):
        for _ in range(pushes):
            self.play.viewer.advance()
            self.notice_pushes(replayed=self.replaying)

    @precondition(lambda self: not self.play.revealed)
    @rule()
    def declare(self):
        self.play.declare()
        if not self.in_reach(""):
            self.stars = 3
            self.restarted()

    @rule()
    def record(self):
        moves = self.play.macros.toggle_recording()
        assert moves == "".join(self.recorded or [])
        self.recorded = [] if self.recorded is None else None
        if moves:
            self.play.macros.keep("1", moves)

    @rule()
    def play_the_macro(self):
        self.play.macros.play(1)
        self.notice_pushes()

    @rule(seconds=st.sampled_from([1, 20, 500]))
    def think(self, seconds):
        self.clock.stopped_at += seconds
        self.pause += seconds

    @rule(relaunch=st.booleans(), dealt_again=st.booleans(), days=st.sampled_from([0, 0, 1]))
    def leave_and_reopen(self, relaunch, dealt_again, days):
        self.play.leave()
        self.count_time()
        if relaunch:
            self.store.close()
            self.store = Store(self.folder / "progress.sqlite3")
        self.clock.stopped_at += 60
        self.play.leave()
        self.clock.day += timedelta(days)
        self.slips *= not days
        self.open(fresh=dealt_again)
        if dealt_again and self.series and self.solved:
            self.restarted()

    # The rules

    @invariant()
    def the_board_is_what_the_pushes_make(self):
        assert (self.play.history.moves, self.play.history.board) == (self.here.moves, self.position())

    @invariant()
    def help_marks_an_attempt_until_a_restart(self):
        assert self.play.history.helped == (self.here.attempt in self.helped)

    @invariant()
    def the_best_win_sets_the_stars_and_the_mark(self):
        best = score.best_worth(self.store, self.level)
        assert (best[:2] if best else (0, False)) == (self.stars, self.perfect)

    @invariant()
    def slips_last_for_the_day(self):
        assert self.play.slips.today == self.slips

    @invariant()
    def a_scramble_is_logged_once_with_all_its_time(self):
        assert [result[1:4] for result in self.store.times(SERIES).values()] == self.log
        assert self.store.seconds(self.level.key) == (self.seconds if self.series and not self.log else 0)

    @invariant()
    def a_macro_holds_only_what_was_played_since_it_began(self):
        assert self.play.macros.recorded == (None if self.recorded is None else "".join(self.recorded))


TestPlaying = pytest.mark.slow(Playing.TestCase)
TestPlaying.settings = settings(max_examples=120, stateful_step_count=40)

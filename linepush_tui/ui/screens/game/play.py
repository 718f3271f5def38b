"""The play screen: it sends the play-through commands, and draws its state."""

from __future__ import annotations

from collections.abc import Sequence

from textual import events
from textual.app import ComposeResult
from textual.timer import Timer

from ....engine.board import Cell
from ....game.catalog import Catalog
from ....game.days.result import Result, streak_text
from ....game.origins.origin import Destination, Origin, Sequel, ToList
from ....game.play.next_help import NextHelp
from ....game.play.pars import Unit
from ....game.play.playthrough import Activity, Playthrough
from ...drawing.palette import Palette
from ...drawing.scene import Scene, goal_scene, legend, scene_of
from ...keys.action import Action
from ...keys.play import PLAY, RING_ARROWS, THREE, TURN, TURNING, WATCHING
from ...widgets.ring_bar import RingBar
from ...widgets.stage import Stage
from ...widgets.status_bar import StatusBar
from ...widgets.text import Text, plain
from .board import BoardScreen
from .notes import with_keys
from .play_scenes import is_counting, play_scenes
from .ring_view import ring_legend, ring_tabs
from .status import StatusWords
from .victory import VictoryWords, way_so_far

_PRESSING = ("onward", "reason", "declare")  # these lead the footer whenever they apply


class PlayScreen(BoardScreen):
    ACTIONS = PLAY

    def __init__(self, play: Playthrough, origin: Origin | None = None, catalog: Catalog | None = None) -> None:
        """With no origin the level stands alone, as in a test-play."""
        super().__init__(play)
        self._is_test = origin is None
        self._origin, self._catalog = origin or Origin(play.level), catalog or Catalog(self.app.store, self.app.world)
        self._heading, self._guidance = self._origin.heading(self._catalog), self._origin.guidance(self._catalog)
        self._advice = "" if self._is_test else self._origin.advice(self._catalog)
        self._farewell = ""
        self._status, self._ring_bar = StatusBar(), RingBar()
        self._status.set_class(play.rings.by_method, "-tall")
        self._show_ring_bar()
        self._pace: tuple[int, Timer] | None = None
        self._touched: Cell | None = None
        self._celebrated = play.history.solved
        self._note = self._with_keys(self.level.note)
        self._note_line = Text(plain(self._note, "" if self.level.kind.in_turns else "muted"), id="note")

    def _with_keys(self, text: str) -> str:
        return with_keys(text, self.level, self.app.keymap, self.arrow_of)

    def body(self) -> ComposeResult:
        if self._note:
            yield self._note_line
        yield self.stage
        yield self._ring_bar
        yield self._status

    # Drawing

    def mode(self) -> str:
        if self._is_over and not self._is_test:
            return "won"
        return "turning" if self.play.turning else "pushing"

    @property
    def _is_over(self) -> bool:
        """Whether there is nothing left to do here but go on."""
        return self.history.solved or self.play.declared or bool(self._farewell)

    def draw(self) -> None:
        play, guidance = self.play, self._guidance
        counting = is_counting(play, self.app.store.setting("counts", "auto"), about_counts=guidance.counts)
        board, goal = play_scenes(
            play, self.board_scene(), self.palette, self.arrow_of, core=guidance.core, counting=counting
        )
        self._farewell = self._origin.farewell(self._catalog)
        sequel = self._origin.sequel(self._catalog) if self._is_over else Sequel()
        self.stage.show(self.app.look, [board, goal], self.motion(play.take_slide()), self._won_scenes(sequel))
        self._show_note()
        if turning := self._show_ring_bar():
            self._ring_bar.show(ring_tabs(play), play.rings.number, ring_legend(play, board))
        result = self._origin.result(self._catalog) if play.win else None
        self._draw_title(result, sequel)
        self._status.set_class(self._is_over, "-over")
        if play.win or self._farewell:
            self._status.show(VictoryWords(play, sequel, self.key).words(result, self._farewell))
        else:
            tip = self._with_keys(play.tip)
            room = 0 if self.has_class("-short") else self.app.size.width - 2  # for a ring laid out in two lines
            status = StatusWords(play, self.key, self.arrow_of, self.palette, room, tip)
            aside = "" if turning else legend(board) or ("" if play.history.step.pushes else self._advice)
            self._status.show(status.words(self.message, aside, counting=counting))
        if play.win and not self._celebrated and self.app.animated:
            self.stage.celebrate(grand=bool(sequel.milestone or result))
        self._celebrated = bool(play.win)
        self._keep_pace()

    def _won_scenes(self, sequel: Sequel) -> list[Scene]:
        """What takes the stage after a win: the board, or at a chapter's end all the pictures that it gave."""
        if not self.history.solved:
            return []
        if sequel.milestone and sequel.milestone.pictures:
            return [goal_scene(level, Palette(level, self.app.look)) for level in sequel.milestone.pictures]
        return [scene_of(self.history.board, self.palette)]

    def _show_note(self) -> None:
        second_par = self._guidance.note_counts_pushes and self.play.count.unit is Unit.TURN
        visible = not (self.history.solved or second_par)
        if self._note and self._note_line.visible != visible:
            self._note_line.visible = visible

    def _show_ring_bar(self) -> bool:
        """While rings are turned it takes a row from the words under it, so that the board keeps its room."""
        turning = self.play.turning and not (self.history.solved or self.play.explaining)
        if self._ring_bar.display != turning or self._status.has_class("-under-rings") != turning:
            self._ring_bar.display = turning
            self._status.set_class(turning, "-under-rings")
        return turning

    def _draw_title(self, result: Result | None, sequel: Sequel) -> None:
        count, milestone = self.play.count, sequel.milestone
        made = f"{'Pushes' if count.unit is Unit.PUSH else 'Turns'} {count.made:,}"
        par = f"Par {count.par:,}" if count.par is not None and self.play.revealed else ""
        standing = streak_text(result.streak) if result else self._origin.standing(self._catalog).signs
        right = plain(standing and f"{standing}   ", "bold warn") + plain(made, "bold")
        right += plain(f"  {par}".rstrip(), "muted")
        if result and result.strip:
            # The strip is the result. The count of a later or tidier win would contradict it.
            right = plain(standing, "bold warn")
        if milestone and milestone.way:
            right = way_so_far(milestone.way)
        self.title_bar.show(plain(self.level.name, "bold"), plain(self._heading, "muted"), right)

    def _keep_pace(self) -> None:
        """A timer runs only while a solution plays."""
        speed = self.play.viewer.speed
        if self._pace and self._pace[0] != speed:
            self._pace[1].stop()
            self._pace = None
        if speed and not self._pace:
            self._pace = (
                speed,
                self.set_interval(self.app.world.clock.delay(1 / speed), lambda: self.send(self.play.viewer.advance)),
            )

    def offers(self, action: str) -> bool:
        play, done = self.play, self._is_over
        match action:
            case "onward":
                return done or (play.score.best is not None and not play.lost)
            case "undo":
                return not self._farewell
            case "reason":
                return play.hidden_loss is not None and not self.level.is_picture
            case "declare":
                return not play.revealed
            case "hint":
                return play.revealed and not done and not play.lost
            case "follow":
                return play.rings.by_method
            case "rings":
                offered = self._guidance.rings and play.rings.worth_offering
                return not done and (play.activity is not Activity.PUSHING or offered)
        return not (self.history.solved and action.startswith("arrow"))

    def footer_actions(self) -> Sequence[Action]:
        if self.play.viewer.show:
            return WATCHING
        labels = {"hint": self._help_label()} | ({"leave": "back"} if self._is_test else {})
        return [action._replace(label=labels.get(action.name, action.label)) for action in self._offered()]

    def _offered(self) -> list[Action]:
        if self.play.turning and not self.history.solved:
            rings = self.play.rings
            three = [THREE] if rings.three_in_use and rings.three else []
            choose = [RING_ARROWS] if len(rings.listed) > 1 else []
            return [*choose, TURN, *three, *(action for action in TURNING if self.offers(action.name))]
        return sorted(super().footer_actions(), key=lambda action: action.name not in _PRESSING)

    def _help_label(self) -> str:
        """It says what the key would cost before it is pressed."""
        free = {NextHelp.TIP: "tip", NextHelp.SHAPE: "shape", None: "hint"}
        return free.get(self.play.next_help) or f"hint {self._origin.cost_of_hint(self.play)}".rstrip()

    def help_note(self) -> str:
        return self._note if self.has_class("-short") or len(self._note) > 2 * self.app.size.width else ""

    def on_mount(self) -> None:
        self.call_after_refresh(self._origin.prepare, self._catalog, self.redraw)

    def on_unmount(self) -> None:
        self.play.leave()

    def on_screen_suspend(self) -> None:
        self.play.pause()
        self._keep_pace()

    # Rings

    def action_rings(self) -> None:
        self.send(self.play.use_rings, self.play.activity not in (Activity.SHAPING, Activity.TURNING))

    def action_ring(self, number: int) -> None:
        self.send(self.play.turner.choose_number, number)

    def action_three(self, by: int) -> None:
        self.send(self.play.turner.play_three, by)

    def action_unwind(self) -> None:
        self.send(self.play.turner.unwind)

    def action_follow(self) -> None:
        self.play.follower.follow_next()
        self.say("")

    def action_arrow(self, arrow: str) -> None:
        if not self.play.turning:
            super().action_arrow(arrow)
        elif arrow in "LR":
            self.send(self.play.turner.turn, 1 if arrow == "R" else -1)
        else:
            self.send(self.play.turner.choose, self.play.rings.beside(1 if arrow == "D" else -1))

    def on_ring_bar_stepped(self, event: RingBar.Stepped) -> None:
        self.send(self.play.turner.choose, self.play.rings.beside(event.rings))

    def on_ring_bar_turned(self, event: RingBar.Turned) -> None:
        self.send(self.play.turner.turn, event.by)

    def on_stage_touched(self, event: Stage.Touched) -> None:
        if event.scene == 0 and event.erasing:
            self.play.follower.follow(event.cell)
            self.say("")
        elif event.scene == 0 and self.play.turning and event.cell != self._touched:
            self._touched = event.cell
            self.send(self.play.turner.choose, self.play.rings.through(event.cell))

    def on_stage_swiped(self, event: Stage.Swiped) -> None:
        self._touched = None
        if self.play.turning:
            event.prevent_default()

    # Help

    def action_hint(self) -> None:
        self.send(self.play.back_to_solvable if self.play.lost else self.play.hint)

    def action_reason(self) -> None:
        from .loss import LossScreen

        if loss := self.play.hidden_loss:
            self.app.push_screen(LossScreen(self.level, self.history.board, loss))
        else:
            self.send(self.play.explain)

    def action_watch(self) -> None:
        self.send(self.play.watch)

    def action_watch_step(self, direction: int) -> None:
        self.send(self.play.viewer.step, direction)

    def action_watch_speed(self, change: int) -> None:
        self.send(self.play.viewer.change_speed, change)

    def action_replay(self) -> None:
        self.send(self.play.replay)

    def action_back_to_solvable(self) -> None:
        self.send(self.play.back_to_solvable)

    def action_declare(self) -> None:
        self.send(self.play.declare)

    # Moves

    def action_switch_game(self) -> None:
        self.send(self.play.switch_game)

    def action_record(self) -> None:
        if moves := self.play.macros.toggle_recording():
            self.keep_macro(moves)
        self.redraw()

    def action_enter_moves(self) -> None:
        advice = "Such as RULD or 2(RU)3L. A win with them counts as helped."
        self.ask("Moves to play from here", self.play.play_text, advice=advice)

    def on_paste(self, event: events.Paste) -> None:
        with self.explaining_errors():
            self.send(self.play.play_text, event.text)

    # Other screens, which like the dialogs are imported on first use

    def action_study(self) -> None:
        from .study import StudyScreen

        self.app.push_screen(StudyScreen(self.play))

    def action_share(self) -> None:
        """After a day's win, it is the result that the player wants to share."""
        from ..dialogs.share import ShareScreen

        if self.play.win and (result := self._origin.result(self._catalog)):
            self.app.copy(result.text)
        else:
            self.app.push_screen(ShareScreen(self.history.moves, self.level))

    def action_leave(self) -> None:
        if self.play.pause():
            self.redraw()
        else:
            self._go(ToList())

    def action_onward(self) -> None:
        if self._is_over or self.play.score.best:
            self._go(self._origin.sequel(self._catalog).onward.take())

    def action_offer(self, number: int) -> None:
        others = self._origin.sequel(self._catalog).others if self._is_over else ()
        if number <= len(others):
            self._go(others[number - 1].take())

    def action_neighbour(self, step: int) -> None:
        if destination := self._origin.neighbour(self._catalog, step):
            self._go(destination)
        else:
            self.say(f"This is the {'last' if step > 0 else 'first'} level.")

    def _go(self, destination: Destination) -> None:
        if isinstance(destination, ToList):
            self.play.leave()
        if self._is_test:
            super().action_leave()
        else:
            self.app.navigator.go(destination, self._origin)

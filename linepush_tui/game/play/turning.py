"""The commands that choose and turn rings. None of them is help."""

from typing import Protocol

from ...engine.text import counted
from ...theory.rings import Ring, Turn
from .ring_choice import RingChoice
from .setup import SetupTracker


class _Play(Protocol):
    """What the commands need of the play-through that owns them."""

    rings: RingChoice
    setups: SetupTracker

    @property
    def turning(self) -> bool: ...

    @property
    def held(self) -> bool: ...

    def play(self, moves: str | Turn) -> None: ...

    def say(self, message: str) -> None: ...


class Turner:
    def __init__(self, play: _Play) -> None:
        self._play, self._rings, self._setups = play, play.rings, play.setups

    def choose(self, ring: Ring) -> None:
        self._rings.choose(ring)
        self._play.say("")

    def choose_number(self, number: int) -> None:
        """Choose one of the goal's rings by its number from 1."""
        if number <= len(self._rings.real):
            self.choose(self._rings.real[number - 1])
        else:
            self._play.say(f"This goal has {counted(len(self._rings.real), 'ring')}.")

    def turn(self, by: int) -> None:
        """Turn the chosen ring by real pushes, as one step."""
        if self._play.turning and self._rings.chosen.shortest(by):
            self._play.play(Turn(self._rings.chosen, by))

    def play_three(self, by: int) -> None:
        """Play the shape's Three forwards (1) or backwards (-1)."""
        if three := self._three_in_reach():
            self._rings.choose(three)
            self.turn(by)

    def unwind(self) -> None:
        """Undo the Three's setup as one step. Before the Three has been played, begin the setup here instead."""
        if self._play.held or not self._three_in_reach():
            return
        self._rings.use_three()
        if (setup := self._setups.setup).used:
            self._play.play(setup.unwinding)
        else:
            self._setups.begin_here()
            self._play.say("The setup begins here.")

    def _three_in_reach(self) -> Ring | None:
        if not self._play.turning:
            self._play.say("The Three is played while turning rings.")
            return None
        if not self._rings.three:
            self._play.say("This shape has no Three: its rings are enough.")
        return self._rings.three

"""The messages by which a screen asks for what opens next. Only the navigator knows which screen answers.

They are answered at once, not through Textual's queue, so that keys typed ahead reach the new screen.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from ..game.catalog import Spot
from ..game.play.playthrough import Playthrough
from ..packs.level import Level
from .keys.action import Action

if TYPE_CHECKING:
    from ..game.editing.pack_draft import PackDraft
    from ..game.generation.recipe import Recipe


class Answer(NamedTuple):
    key: str
    label: str
    act: Callable[[], object]


class AskText(NamedTuple):
    """A line of text. An error from `accept` is shown there, so that nothing typed is lost."""

    question: str
    accept: Callable[[str], None]
    value: str = ""
    advice: str = ""


class AskChoice(NamedTuple):
    question: str
    answers: Sequence[Answer]


class AskDigit(NamedTuple):
    """A key from 1 to 9. `taken` says what those in use hold."""

    question: str
    accept: Callable[[str], None]
    taken: Mapping[int, str]


class OpenHelp(NamedTuple):
    actions: Sequence[Action]
    words: str | None
    note: str


class OpenFinder(NamedTuple):
    actions: Sequence[Action]
    run: Callable[[str], object]


class OpenSettings(NamedTuple):
    pass


class OpenRecipe(NamedTuple):
    pass


class OpenShare(NamedTuple):
    moves: str
    level: Level


class OpenStudy(NamedTuple):
    play: Playthrough


class OpenPicker(NamedTuple):
    last: Spot | None = None


class OpenCalendar(NamedTuple):
    day: date | None = None
    """The day to choose; today if None."""


class OpenWarnings(NamedTuple):
    title: str
    file: Path | None
    problems: Sequence[str]


class PlayLevel(NamedTuple):
    spot: Spot


class PlayNeighbour(NamedTuple):
    """The next (1) or the previous (-1) level."""

    spot: Spot
    step: int
    otherwise: Callable[[], None]


class PlayGenerated(NamedTuple):
    recipe: Recipe


class TestPlay(NamedTuple):
    level: Level


class EditPack(NamedTuple):
    draft: PackDraft


class EditLevel(NamedTuple):
    draft: PackDraft
    number: int


Request = (
    AskText
    | AskChoice
    | AskDigit
    | OpenHelp
    | OpenFinder
    | OpenSettings
    | OpenRecipe
    | OpenShare
    | OpenStudy
    | OpenPicker
    | OpenCalendar
    | OpenWarnings
    | PlayLevel
    | PlayNeighbour
    | PlayGenerated
    | TestPlay
    | EditPack
    | EditLevel
)

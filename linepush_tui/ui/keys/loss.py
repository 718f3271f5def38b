"""The keys of the screen that steps through a loss. Those it shares with the play screen follow the same choices."""

from .action import BASICS, Action, family, group
from .common import BACK, UNDO
from .play import PLAY

_PLAYING = {action.id: action for action in PLAY}
_ARROWS = [_PLAYING[f"play.{way}"]._replace(summary=f"Try {way}") for way in ("left", "up", "down", "right")]

LOSS = [
    *group(
        BASICS,
        *family("Try a push", *_ARROWS, label="try"),
        Action("loss.next", "space,enter", "step_on", "Show the next branch", "next", gives_way=True),
        UNDO._replace(summary="Take a push back"),
        _PLAYING["play.restart"]._replace(summary="Show the lost position", label=""),
        BACK._replace(summary="Back to the game"),
        _PLAYING["play.reason"]._replace(name="leave", summary="", label=""),
    ),
    *(action for action in PLAY if action.name.startswith("pan")),
]

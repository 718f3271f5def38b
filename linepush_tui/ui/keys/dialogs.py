"""The keys of the dialogs."""

from .action import BASICS, Action, family, group
from .common import BACK, HELP, LIST

# Where text is typed, letters are text: these keys cannot be remapped, and so have no id.
CANCEL = Action("", "escape", "leave", label="cancel")
PROMPT = [Action("", "enter", "accept", label="ok"), CANCEL]
FINDER = [
    *family("", Action("", "up", "move(-1)"), Action("", "down", "move(1)"), label="choose"),
    *(action._replace(id="") for action in LIST[2:]),
    Action("", "enter", "accept", label="run"),
    CANCEL,
]
FORM = group(
    BASICS,
    *LIST,
    *family(
        "Change",
        Action("form.previous", "left,h", "change(-1)", "Previous value"),
        Action("form.next", "right,l,space", "change(1)", "Next value"),
        label="change",
    ),
    Action("form.accept", "enter", "accept", "Accept", "ok"),
    BACK,
)
SHARE = group(
    BASICS,
    Action("share.moves", "m", "copy(0)", "Copy the moves", "copy moves"),
    Action("share.code", "c", "copy(1)", "Copy the share code", "copy code"),
    BACK,
    Action("close", "enter,space", "leave"),
)
HELP_PAGE = [BACK, SHARE[-1], *LIST, HELP]

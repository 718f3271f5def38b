"""The keys of the dialogs."""

from .action import BASICS, Action, family, group
from .common import BACK, FIND, LIST

# Where text is typed, letters are text: these keys cannot be remapped, and so have no id.
CANCEL = Action("", "escape", "leave", label="cancel")
PROMPT = DIGIT = [Action("", "enter", "accept", label="ok"), CANCEL]
FINDER = [
    *family("", Action("", "up", "move(-1)"), Action("", "down", "move(1)"), label="choose"),
    *(action._replace(id="") for action in LIST[2:]),
    Action("", "backspace", "erase"),
    Action("", "ctrl+backspace,alt+backspace,ctrl+w", "erase_word"),
    Action("", FIND.keys, "leave"),
    Action("", "enter", "accept", label="run"),
    CANCEL,
]
_CLOSE = Action("close", "enter,space", "leave")
FORM = group(
    BASICS,
    *LIST,
    *family(
        "Change",
        Action("form.previous", "left,h", "change(-1)", "Previous value"),
        Action("form.next", "right,l,space", "change(1)", "Next value", "change"),
    ),
    Action("form.accept", "enter", "accept", "Accept", "ok"),
    BACK,
)
SHARE = group(
    BASICS,
    Action("share.moves", "m", "copy(0)", "Copy the moves", "copy moves"),
    Action("share.code", "c", "copy(1)", "Copy the share code", "copy code"),
    BACK,
    _CLOSE,
)
HELP_PAGES = group(
    BASICS,
    BACK,
    _CLOSE,
    Action("help-page.next", "tab,right", "page(1)", "Next page", "next"),
    Action("help-page.previous", "shift+tab,left", "page(-1)", "Previous page"),
    LIST[0]._replace(label="scroll"),
    *LIST[1:],
)

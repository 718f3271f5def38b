"""The keys of the editor."""

from .action import Action
from .common import ARROW_KEYS, BACK, LIST, UNDO

_SAVE = [Action("s,ctrl+s", "save", "Save", "save"), Action("w", "save_as", "Save under another name")]
PACK_EDITOR = [
    *(action._replace(label="") for action in LIST),
    Action("enter", "open", "Edit the level", "edit"),
    *_SAVE,
    Action("a", "add", "Add a level", "add"),
    Action("c", "copy", "Copy the level", "copy"),
    Action("r", "rename", "Rename the level", "rename"),
    Action("d,delete", "delete", "Delete the level", "delete"),
    Action("shift+up,K", "shift(-1)", "Move the level", shown="shift+↑↓"),
    Action("shift+down,J", "shift(1)"),
    Action("t", "retitle", "Retitle the pack"),
    *(action._replace(label="") for action in UNDO),
    BACK._replace(label=""),
]
LEVEL_EDITOR = [
    Action("f", "repair", "Mend parity with one swap", "mend"),
    Action("left", "arrow('L')", "Move the cursor, or push", shown="←↑↓→"),
    *(Action(ARROW_KEYS[side].split(",")[0], f"arrow('{side}')") for side in "RUD"),
    Action("space", "paint", "Paint (or click)", "paint"),
    Action("x,full_stop,delete", "erase", "Erase (or right-click)", "erase"),
    Action("tab,shift+tab", "switch", "Start or goal", "switch"),
    *_SAVE,
    BACK,
    Action("t", "test", "Test-play", "test"),
    Action("v", "solve", "Fill in solution and par", "solve"),
    Action("right_square_bracket", "brush(1)", "Change brush (or A-Z, 0-9)", shown="[ ]"),
    Action("left_square_bracket", "brush(-1)"),
    Action("l", "label", "Type the brush's label"),
    Action("c", "color", "Choose the brush's colour"),
    Action("shift+right", "resize(0, 1)", "Resize the board", shown="shift+←"),
    Action("shift+left", "resize(0, -1)"),
    Action("shift+down", "resize(1, 0)"),
    Action("shift+up", "resize(-1, 0)"),
    Action("b", "box", "Make the goal a box"),
    Action("equals_sign", "mirror", "Copy the other board here", shown="="),
    Action("p", "pushing", "Arrows push, or move again"),
    Action("z", "scramble", "Scramble goal into start"),
    Action("r", "rename", "Rename the level"),
    Action("n", "note", "Write the note"),
    Action("h", "hide", "Hide or show the verdict"),
    *(action._replace(label="") for action in UNDO),
]

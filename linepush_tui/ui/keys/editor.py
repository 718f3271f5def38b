"""The keys of the editor."""

from .action import BASICS, Action, family, group, unlabelled
from .common import BACK, LIST, REDO, SIDES, UNDO

_SAVE = Action("editor.save", "s,ctrl+s", "save", "Save", "save")
_SAVE_AS = Action("editor.save-as", "w", "save_as", "Save under another name")
_WARNINGS = Action("editor.warnings", "exclamation_mark", "warnings", "Read the pack's warnings")
_RENAME = Action("editor.rename", "r", "rename", "Rename the level")
_DETAILS = Action("editor.details", "e", "details", "Details: tip, kind, pars", "details", gives_way=True)
_PREVIOUS_BRUSH = Action("editor.previous-brush", "left_square_bracket", "brush(-1)", "Previous brush")
_NEXT_BRUSH = Action("editor.next-brush", "right_square_bracket", "brush(1)", "Next brush")

PACK_EDITOR = [
    *group(
        BASICS,
        *unlabelled(*LIST),
        Action("pack.open", "enter", "open", "Edit the level", "edit"),
        _SAVE,
        Action("pack.tear", "o", "tear", "Tear each goal with no start", "tear", gives_way=True),
        Action("pack.add", "a", "add", "Add a level", "add"),
        *unlabelled(UNDO, BACK),
    ),
    *group(
        "This level",
        Action("pack.copy", "c", "copy", "Copy the level", "copy"),
        _RENAME._replace(label="rename"),
        Action("pack.delete", "d,delete", "delete", "Delete the level", "delete"),
        *family(
            "Move the level up, down",
            Action("pack.move-up", "minus,shift+up", "shift(-1)", "Move the level up"),
            Action("pack.move-down", "plus,shift+down", "shift(1)", "Move the level down"),
        ),
        _DETAILS,
    ),
    *group("The pack", Action("pack.title", "t", "retitle", "Retitle the pack"), _SAVE_AS, _WARNINGS, REDO),
]
LEVEL_EDITOR = [
    *group("Check", Action("editor.mend", "f", "edit('repair')", "Mend parity with one swap", "mend")),
    *group(
        BASICS,
        *family(
            "Move the cursor, or push",
            *(Action(f"editor.{way}", way, f"arrow('{side}')", f"Move or push {way}") for side, way in SIDES.items()),
        ),
        Action("editor.paint", "space", "edit('paint')", "Paint (or click)", "paint"),
        Action("editor.erase", "x,full_stop,delete", "edit('erase')", "Erase (or right-click)", "erase"),
        Action("editor.switch", "tab,shift+tab", "edit('switch')", "Start or goal", "switch"),
        _SAVE,
        BACK,
        *unlabelled(UNDO),
    ),
    *group(
        "Check",
        Action("editor.tear", "o", "edit('tear')", "Tear the goal, each time anew", "tear", gives_way=True),
        Action("editor.test", "t", "test", "Test-play", "test"),
        Action("editor.solve", "v", "edit('solve')", "Fill in solution and pars", "solve"),
    ),
    *group(
        "Brush",
        *family(
            "Change brush (or A-Z, 0-9)",
            _PREVIOUS_BRUSH._replace(later_keys="left_parenthesis"),
            _NEXT_BRUSH._replace(later_keys="right_parenthesis"),
        ),
        Action("editor.label", "l", "label", "Type the brush's label"),
        Action("editor.colour", "c", "color", "Choose the brush's colour"),
        Action("editor.type", "i", "edit('start_typing')", "Type along the row", "type", gives_way=True),
        Action("editor.fill", "g", "edit('fill')", "Fill the area at the cursor", gives_way=True),
    ),
    *group(
        "Boards",
        *family(
            "Narrower, wider",
            Action("editor.narrower", "less_than_sign,shift+left", "resize(0, -1)", "Resize: narrower"),
            Action("editor.wider", "greater_than_sign,shift+right", "resize(0, 1)", "Resize: wider"),
        ),
        *family(
            "Shorter, taller",
            Action("editor.shorter", "minus,shift+up", "resize(-1, 0)", "Resize: shorter"),
            Action("editor.taller", "plus,shift+down", "resize(1, 0)", "Resize: taller"),
        ),
        Action("editor.box", "b", "box", "Make the goal a box"),
        Action("editor.mirror", "equals_sign", "edit('copy_other')", "Copy the other board here"),
        Action("editor.reflect", "m", "reflect", "Mirror or flip the board", gives_way=True),
        Action("editor.pushing", "p", "edit('toggle_pushing')", "Arrows push, or move again"),
        Action("editor.scramble", "z", "scramble", "Find a start for the goal"),
    ),
    *group(
        "This level",
        _DETAILS,
        _RENAME,
        Action("editor.note", "n", "note", "Write the note"),
        Action("editor.hide", "h", "edit('toggle_hidden')", "Hide or show the verdict"),
    ),
    *group("The pack", _SAVE_AS, _WARNINGS, REDO),
]
# While the author types, every character is a label: so these keys cannot be remapped, and have no id.
TYPING = [
    Action("", "enter", "edit('next_row')", label="next row"),
    Action("", "backspace", "edit('rub_out')", label="rub out"),
    Action("", "escape", "leave", label="done"),
]

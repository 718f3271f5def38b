"""Every key of the game. These tables feed the bindings, the footer, the help and the command palette."""

from collections.abc import Iterable
from typing import NamedTuple

from textual.binding import Binding, BindingType


class Action(NamedTuple):
    keys: str
    name: str
    summary: str = ""
    """For the help and the palette; actions without one are covered by a neighbour's."""
    label: str = ""
    """For the footer."""
    shown: str = ""
    """The keys as the player reads them, where that is not simply the first of them."""

    @property
    def key_text(self) -> str:
        return self.shown or self.keys.split(",")[0].replace("escape", "esc")


def bindings(actions: Iterable[Action]) -> list[BindingType]:
    return [Binding(action.keys, action.name, show=False) for action in actions]


_ARROWS = {"L": "left,h,a", "R": "right,l,d", "U": "up,k,w", "D": "down,j,s"}
_SCROLL = [
    Action(
        f"shift+{keys.split(',')[0]}",
        f"pan('{side}')",
        "Scroll a large board" * (side == "L"),
        shown="shift+←",
    )
    for side, keys in _ARROWS.items()
]
_UNDO = [Action("u,backspace,ctrl+z", "undo", "Undo", "undo"), Action("y,ctrl+y,ctrl+r", "redo", "Redo")]
_BACK = Action("escape", "leave", "Go back", "back")

EVERYWHERE = [
    Action("question_mark,f1", "help", "Help", "help", "?"),
    Action("q", "app.quit", "Quit", "quit"),
]
FIND = Action("ctrl+p", "find", "Find any action")
PUSHING = [
    Action(_ARROWS["L"], "arrow('L')", "Push (or hjkl, wasd)", "push", "←↑↓→"),
    *(Action(_ARROWS[side], f"arrow('{side}')") for side in "RUD"),
    *_UNDO,
    Action("r", "restart", "Restart (can be undone)", "restart"),
    Action("v", "view", "Tilt or sweep view"),
    *_SCROLL,
]
MACROS = [
    Action("m", "record", "Record a macro, or stop"),
    *(Action(str(n), f"macro({n})", "Play a macro" * (n == 1), shown="1-9") for n in range(1, 10)),
]
PLAY = [
    Action("enter", "onward", label="next"),
    *PUSHING,
    Action("space", "hint", "Hint; again to play it", "hint"),
    Action("b", "back_to_solvable", "Back to a solvable position", "go back"),
    Action("x", "declare", "Declare the level impossible", "impossible!"),
    Action("escape", "leave", "Choose a level", "levels"),
    Action("i", "study", "Study the mathematics", "study"),
    Action("o", "watch", "Watch a solution"),
    Action("z", "replay", "Replay your best"),
    Action("n", "turn(1)", "Next level"),
    Action("p", "turn(-1)", "Previous level"),
    *MACROS,
    Action("c", "share", "Copy moves or share code"),
    Action("g", "enter_moves", "Paste or type moves"),
    Action("ctrl+o", "switch_run", "Another window's history"),
    Action("t", "settings", "Settings"),
    Action("full_stop,greater_than_sign", "watch_step(1)"),
    Action("comma,less_than_sign", "watch_step(-1)"),
    Action("plus,equals_sign", "watch_speed(1)"),
    Action("minus", "watch_speed(-1)"),
]
WATCHING = [
    Action("space", "hint", label="pause/play"),
    Action("full_stop", "watch_step(1)", label="step", shown=", ."),
    Action("plus", "watch_speed(1)", label="speed", shown="- +"),
    Action("escape", "leave", label="take over", shown="←↑↓→ esc"),
]
STUDY = [
    Action("tab", "page(1)", "Next page", "page"),
    Action("shift+tab", "page(-1)"),
    Action("n,right_square_bracket,full_stop", "choose(1)", "Next cycle", "cycle", "n p"),
    Action("p,left_square_bracket,comma", "choose(-1)"),
    Action("enter,space", "turn(False)", "Play the cycle", "play"),
    Action("z", "turn(True)", "Play its inverse", "inverse"),
    Action("escape,i", "leave", "Back to the game", "back"),
    *PUSHING,
    Action("m", "keep", "Keep the cycle as a macro"),
    *MACROS[1:],
    Action("pagedown", "read(1)", "Scroll the text", shown="pgdn"),
    Action("pageup", "read(-1)"),
]
LIST = [
    Action("up,k", "move(-1)", "Choose", "choose", "↑↓"),
    Action("down,j", "move(1)"),
    Action("pageup", "move(-15)"),
    Action("pagedown", "move(15)"),
    Action("home", "move(-1000000)"),
    Action("end", "move(1000000)"),
]
PICKER = [
    *LIST,
    Action("enter,space", "open", "Open a pack, or play a level", "open"),
    Action("right,l", "fold(False)"),
    Action("left,h,escape", "fold(True)", "Close the pack", shown="←"),
    Action("g", "generate", "Generate a level", "endless"),
    Action("d", "daily", "Today's level", "daily"),
    Action("o", "load", "Open a file or share code", "load"),
    Action("e", "edit(False)", "Edit this pack", "edit"),
    Action("n", "edit(True)", "Start a new pack"),
    Action("c", "resume", "Continue the last level"),
    Action("t", "settings", "Settings"),
]
FINDER = [*LIST, Action("enter", "accept", label="run"), _BACK]
FORM = [
    *LIST,
    Action("right,l,space", "change(1)", label="change", shown="←→"),
    Action("left,h", "change(-1)"),
    Action("enter", "accept", label="ok"),
    Action("escape", "leave", label="back"),
]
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
    *(action._replace(label="") for action in _UNDO),
    _BACK._replace(label=""),
]
LEVEL_EDITOR = [
    Action("f", "repair", "Mend parity with one swap", "mend"),
    Action("left", "arrow('L')", "Move the cursor, or push", shown="←↑↓→"),
    *(Action(_ARROWS[side].split(",")[0], f"arrow('{side}')") for side in "RUD"),
    Action("space", "paint", "Paint (or click)", "paint"),
    Action("x,full_stop,delete", "erase", "Erase (or right-click)", "erase"),
    Action("tab,shift+tab", "switch", "Start or goal", "switch"),
    *_SAVE,
    _BACK,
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
    *(action._replace(label="") for action in _UNDO),
]

"""The keys of the play and study screens."""

from .action import Action
from .common import ARROW_KEYS, UNDO

_SCROLL = [
    Action(
        f"shift+{keys.split(',')[0]}",
        f"pan('{side}')",
        "Scroll a large board" * (side == "L"),
        shown="shift+←",
    )
    for side, keys in ARROW_KEYS.items()
]
PUSHING = [
    Action(ARROW_KEYS["L"], "arrow('L')", "Push (or hjkl, wasd)", "push", "←↑↓→"),
    *(Action(ARROW_KEYS[side], f"arrow('{side}')") for side in "RUD"),
    *UNDO,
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

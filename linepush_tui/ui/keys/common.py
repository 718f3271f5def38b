"""Keys that several screens share."""

from .action import Action

ARROW_KEYS = {"L": "left,h,a", "R": "right,l,d", "U": "up,k,w", "D": "down,j,s"}
UNDO = [Action("u,backspace,ctrl+z", "undo", "Undo", "undo"), Action("y,ctrl+y,ctrl+r", "redo", "Redo")]
BACK = Action("escape", "leave", "Go back", "back")

EVERYWHERE = [
    Action("question_mark,f1", "help", "Help", "help", "?"),
    Action("q", "app.quit", "Quit", "quit"),
]
FIND = Action("ctrl+p", "find", "Find any action")
LIST = [
    Action("up,k", "move(-1)", "Choose", "choose", "↑↓"),
    Action("down,j", "move(1)"),
    Action("pageup", "move(-15)"),
    Action("pagedown", "move(15)"),
    Action("home", "move(-1000000)"),
    Action("end", "move(1000000)"),
]

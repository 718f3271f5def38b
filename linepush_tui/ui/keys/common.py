"""Keys that several screens share."""

from .action import BASICS, Action, family, group

SIDES = {"L": "left", "U": "up", "D": "down", "R": "right"}

UNDO = Action("undo", "u,backspace,ctrl+z", "undo", "Undo", "undo")
REDO = Action("redo", "y,ctrl+y,ctrl+r", "redo", "Redo")
BACK = Action("back", "escape", "leave", "Go back", "back")
SETTINGS = Action("settings", "t", "settings", "Settings")

HELP = Action("help", "question_mark,f1", "help", "Help", "help")
QUIT = Action("quit", "q", "app.quit", "Quit", "quit")
FIND = Action("find", "ctrl+p", "find", "Find any action")
EVERYWHERE = group(BASICS, FIND, HELP, QUIT)

LIST = group(
    BASICS,
    *family(
        "Choose",
        Action("list.up", "up,k", "move(-1)"),
        Action("list.down", "down,j", "move(1)"),
        label="choose",
    ),
    Action("list.page-up", "pageup", "move(-15)"),
    Action("list.page-down", "pagedown", "move(15)"),
    Action("list.first", "home", "move(-1000000)"),
    Action("list.last", "end", "move(1000000)"),
)

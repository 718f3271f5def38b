"""The keys of the dialogs."""

from .action import Action
from .common import BACK, LIST

FINDER = [*LIST, Action("enter", "accept", label="run"), BACK]
FORM = [
    *LIST,
    Action("right,l,space", "change(1)", label="change", shown="←→"),
    Action("left,h", "change(-1)"),
    Action("enter", "accept", label="ok"),
    Action("escape", "leave", label="back"),
]

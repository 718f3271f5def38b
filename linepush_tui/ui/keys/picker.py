"""The keys of the level list."""

from .action import Action
from .common import LIST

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

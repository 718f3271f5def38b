"""The keys of the level list."""

from .action import BASICS, Action, group
from .common import LIST, SETTINGS

PICKER = [
    *group(
        BASICS,
        *LIST,
        Action("levels.open", "enter,space", "open", "Open a pack, or play a level", "open"),
        Action("levels.unfold", "right,l", "fold(False)"),
        Action("levels.fold", "left,h,escape", "fold(True)", "Close the pack"),
    ),
    *group(
        "More to play",
        Action("levels.endless", "g", "generate", "Generate a level", "endless"),
        Action("levels.daily", "d", "daily", "Today's level", "daily"),
        Action("levels.load", "o", "load", "Open a file or share code", "load"),
        Action("levels.continue", "c", "resume", "Continue the last level"),
    ),
    *group(
        "Make it yours",
        Action("levels.edit", "e", "edit(False)", "Edit this pack", "edit"),
        Action("levels.new", "n", "edit(True)", "Start a new pack"),
        SETTINGS,
    ),
]

"""The keys of the level list, and of the screens that it leads to."""

from .action import BASICS, Action, family, group, unlabelled
from .common import BACK, LIST, SETTINGS

WARNINGS = Action("levels.warnings", "w", "warnings", "Read this pack's warnings")

PICKER = [
    *group(
        BASICS,
        *unlabelled(*LIST),
        Action("levels.open", "enter,space", "open", "Open a pack, or play a level", "open"),
        Action("levels.unfold", "right,l", "fold(False)"),
        Action("levels.fold", "left,h,escape", "fold(True)", "Close the pack"),
    ),
    *group(
        "More to play",
        Action("levels.today", "p", "today", "Today's picture", gives_way=True),
        Action("levels.calendar", "m", "album", "The album"),
        Action("levels.daily", "d", "classic", "Today's classic level", "classic"),
        Action("levels.scramble", "s", "scramble", "A new scramble", "scramble"),
        Action("levels.endless", "g", "generate", "Endless play of any kind", "generate"),
        Action("levels.load", "o", "load", "Open a pack, image or code", "load"),
        Action("levels.continue", "c", "resume", "Continue the last level"),
    ),
    *group(
        "Make it yours",
        Action("levels.edit", "e", "edit(False)", "Edit this pack", "edit"),
        Action("levels.new", "n", "edit(True)", "Start a new pack"),
        Action("levels.afresh", "x,delete", "afresh", "Start afresh, discard a time", gives_way=True),
        WARNINGS,
        SETTINGS,
    ),
]

# The album has taken the place of the calendar, and its ids with it.
ALBUM = group(
    BASICS,
    *family(
        "Choose a picture",
        Action("calendar.left", "left,h", "move(-1, 0)"),
        Action("calendar.up", "up,k", "move(0, -1)"),
        Action("calendar.down", "down,j", "move(0, 1)"),
        Action("calendar.right", "right,l", "move(1, 0)"),
    ),
    Action("calendar.play", "enter,space", "play", "Play it", "play"),
    Action("calendar.copy", "c", "copy", "Copy the result", "copy"),
    *family(
        "Previous, next month",
        Action("calendar.previous", "p,pageup", "month(-1)", "The previous month"),
        Action("calendar.next", "n,pagedown", "month(1)", "The next month"),
        label="month",
    ),
    Action("album.page", "tab", "page", "The days, the way, your packs", "more", gives_way=True),
    Action("album.classic", "o", "classic", "Play the day's classic level", "classic", gives_way=True),
    Action("calendar.today", "d,home,end", "today", "Go to today"),
    BACK,
)

TIMES = group(
    BASICS, *LIST, Action("times.discard", "x,delete", "discard", "Discard this time", "discard", gives_way=True), BACK
)

WARNINGS_PAGE = group(BASICS, *(row._replace(label=row.label and "scroll") for row in LIST), BACK)

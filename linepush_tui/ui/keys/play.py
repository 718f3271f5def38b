"""The keys of the screens that show a game: play, study, and the walk through a loss."""

from .action import BASICS, Action, family, group, relabelled
from .common import BACK, REDO, SETTINGS, SIDES, UNDO

_PUSH_KEYS = {"L": "left,h,a", "U": "up,k,w", "D": "down,j,s", "R": "right,l,d"}
_PUSH = family(
    "Push",
    *(Action(f"play.{way}", _PUSH_KEYS[side], f"arrow('{side}')", f"Push {way}") for side, way in SIDES.items()),
    label="push",
)
_RESTART = Action("play.restart", "r", "restart", "Restart (can be undone)", "restart")
_VIEW = Action("play.view", "v", "view", "Tilt or sweep view")
_MACROS = family(
    "Play a macro",
    *(Action(f"play.macro-{n}", str(n), f"macro({n})", f"Play macro {n}", mode="pushing") for n in range(1, 10)),
)
RING_KEYS = family(
    "Choose a ring",
    *(
        Action(f"play.ring-{n}", str(n % 10), f"ring({n})", f"Choose Ring {n}", gives_way=True, mode="turning")
        for n in range(1, 11)
    ),
)
OFFERS = family(
    "After a win: other ways on",
    *(
        Action(f"play.offer-{n}", str(n), f"offer({n})", f"Take offer {n}", gives_way=True, mode="won")
        for n in (1, 2, 3)
    ),
)
# Many layouts have "[", "]" and "\" only with AltGr, so "(", ")" and "/" do the same.
THREE_KEYS = family(
    "The Three, back and on",
    Action(
        "play.three-back",
        "left_square_bracket,left_parenthesis",
        "three(-1)",
        "Play the Three backwards",
        gives_way=True,
    ),
    Action("play.three-on", "right_square_bracket,right_parenthesis", "three(1)", "Play the Three", gives_way=True),
)


def _scrolling(screen: str, up: str, down: str) -> list[Action]:
    def scroll(screen: str, side: str, key: str) -> Action:
        way = SIDES[side]
        return Action(f"{screen}.scroll-{way}", f"{key},shift+{way}", f"pan('{side}')", f"Scroll the board {way}")

    return [
        *family("Scroll left, right", scroll("play", "L", "home"), scroll("play", "R", "end")),
        *family("Scroll up, down", scroll(screen, "U", up), scroll(screen, "D", down)),
    ]


PLAY = [
    *group("Levels", Action("play.onward", "enter", "onward", "Go on after a win", "next"), *OFFERS),
    *group(
        BASICS,
        *_PUSH,
        UNDO,
        _RESTART,
        Action("play.hint", "space", "hint", "Hint; again to play it", "hint"),
        Action("play.rings", "tab", "rings", "Push, or turn rings", "rings"),
    ),
    *group(
        "When stuck",
        Action("play.reason", "e", "reason", "Why solvable, or not", "why"),
        Action("play.rescue", "b", "back_to_solvable", "Back to a solvable position"),
        Action("play.impossible", "x", "declare", "Declare the level impossible", "impossible!"),
    ),
    *group(BASICS, BACK._replace(summary="Choose a level", label="levels")),
    *group(
        "When stuck",
        Action("play.follow", "f", "follow", "Follow a token, or the next"),
        Action("play.study", "i", "study", "Study the mathematics"),
    ),
    *group(
        "While turning rings",
        *RING_KEYS,
        *THREE_KEYS,
        Action("play.unwind", "backslash,slash", "unwind", "Unwind the Three's setup", gives_way=True),
    ),
    *group(
        "Watch",
        Action("play.watch", "o", "watch", "Watch a solution"),
        Action("play.replay", "z", "replay", "Replay your best"),
        *family(
            "Step back, on",
            Action("play.step-back", "comma,less_than_sign", "watch_step(-1)", "Watching: step back"),
            Action("play.step-on", "full_stop,greater_than_sign", "watch_step(1)", "Watching: step on"),
        ),
        *family(
            "Slower, faster",
            Action("play.slower", "minus", "watch_speed(-1)", "Watching: slower"),
            Action("play.faster", "plus,equals_sign", "watch_speed(1)", "Watching: faster"),
        ),
    ),
    *group(
        "Levels",
        *family(
            "Next, previous level",
            Action("play.next", "n", "neighbour(1)", "Next level"),
            Action("play.previous", "p", "neighbour(-1)", "Previous level"),
        ),
    ),
    *group(
        "Moves",
        REDO,
        Action("play.record", "m", "record", "Record a macro, or stop"),
        *_MACROS,
        Action("play.share", "c", "share", "Copy moves or share code"),
        Action("play.type", "g", "enter_moves", "Paste or type moves"),
        Action("play.other-window", "ctrl+o", "switch_game", "Another window's history"),
    ),
    *group("View", _VIEW, *_scrolling("play", "pageup", "pagedown"), SETTINGS),
]
WATCHING = relabelled(
    PLAY, {"play.hint": "pause/play", "play.step-on": "step", "play.faster": "speed", "back": "take over"}
)

# The footer while rings are turned: how to choose one, how to turn it, the Three if it is in use, and the rest.
_LEFT, _UP, _DOWN, _RIGHT = _PUSH
RING_ARROWS = family("Choose a ring", _UP, _DOWN, label="ring")[0]
TURN = family("Turn it", _LEFT, _RIGHT, label="turn")[0]
THREE = THREE_KEYS[1]._replace(label="Three")
TURNING = relabelled(
    PLAY,
    {
        "undo": "undo",
        "play.restart": "restart",
        "play.hint": "hint",
        "play.impossible": "impossible!",
        "play.rings": "push",
        "play.follow": "follow",
    },
)

STUDY = [
    *group(
        BASICS,
        Action("study.next-page", "tab", "page(1)", "Next page", "page"),
        *family(
            "Next, previous cycle",
            Action("study.next-cycle", "n,right_square_bracket,full_stop", "choose(1)", "Next cycle"),
            Action("study.previous-cycle", "p,left_square_bracket,comma", "choose(-1)", "Previous cycle"),
            label="cycle",
        ),
        Action("study.play", "enter,space", "cycle(False)", "Play the cycle", "play"),
        Action("study.inverse", "z", "cycle(True)", "Play its inverse", "inverse"),
        Action("study.leave", "escape,i", "leave", "Back to the game", "back"),
    ),
    *group("Moves", *_PUSH, UNDO, REDO, _RESTART, Action("study.keep", "m", "keep", "Keep the cycle as a macro")),
    *group("Moves", *_MACROS),
    *group(
        "View",
        Action("study.previous-page", "shift+tab", "page(-1)", "Previous page"),
        _VIEW,
        *_scrolling("study", "minus", "plus"),
        *family(
            "Scroll the text",
            Action("study.text-up", "pageup", "read(-1)", "Scroll the text up"),
            Action("study.text-down", "pagedown", "read(1)", "Scroll the text down"),
        ),
    ),
]

_PLAYING = {action.id: action for action in PLAY}
_TRY = [_PLAYING[f"play.{way}"]._replace(summary=f"Try {way}") for way in SIDES.values()]
LOSS = [
    *group(
        BASICS,
        *family("Try a push", *_TRY, label="try"),
        Action("loss.next", "space,enter", "step_on", "Show the next branch", "next", gives_way=True),
        UNDO._replace(summary="Take a push back"),
        _RESTART._replace(summary="Show the lost position", label=""),
        BACK._replace(summary="Back to the game"),
        _PLAYING["play.reason"]._replace(name="leave", summary="", label=""),
    ),
    *(action for action in PLAY if action.name.startswith("pan")),
]

ENDING = group(
    BASICS, Action("ending.leave", "enter", "onward", "Go on", "next", gives_way=True), BACK._replace(label="levels")
)

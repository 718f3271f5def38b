"""One sentence for each step: how its pattern works here, and why the placed tokens are safe.

"It" is the token to place, "the wrong token" is the one in its home, and "the door" is the one cell that two
rings share. A sentence that paints a picture is used only where the picture is true.
"""

from ....engine.text import counted
from ....theory.rings import Ring
from ..turn_table import TurnTable, Word
from .patterns import Play
from .steps import Pattern

_MOST_NAMES = 4


def why(table: TurnTable, play: Play, token: int, home: int) -> str:
    match play.pattern:
        case Pattern.SWING:
            return _swing(table, play, token, home)
        case Pattern.WEAVE:
            return _weave(table, play, token, home)
        case Pattern.THREE:
            return _three(table, play)
    rings = _listed(table, play.body)
    if len(play.body) == 1:
        return f"{rings} holds no placed token, so it turns freely and carries this one home."
    return f"Carry it home along {rings}: they hold no placed token, so they turn freely."


def why_last_turn(table: TurnTable, play: Play) -> str:
    return f"{_listed(table, play.body)} holds no placed token and is in the goal's order, so one turn finishes."


def why_first_of_six(table: TurnTable, play: Play) -> str:
    last = next(ring.name for ring, _ in table.turns if table.cells[0] not in ring.cells)
    return (
        f"Nothing is placed yet: turn {_listed(table, play.body)} until it is home and {last} is in the goal's order."
    )


def _swing(table: TurnTable, play: Play, token: int, home: int) -> str:
    x, y = (table.turns[row][0] for row in play.body[:2])
    ready = table.cells[table.effect(play.before)[token]]
    if not play.after and table.cells[home] in x.cells and ready not in x.cells:
        carry, swap = (f"Carry it to {y.name}; ", "them") if play.before else ("", "it for this one")
        door = "the door" if _one_door(x, y) else y.name
        return (
            f"{carry}{x.name} brings the wrong token to {door}, {y.name} swaps {swap}, "
            f"{x.name} returns the placed tokens."
        )
    carry, onward = "Carry it near; " * bool(play.before), "; carry on" * bool(play.after)
    return f"{carry}{x.name} swings the placed tokens clear, {y.name} moves it, {x.name} swings them back{onward}."


def _weave(table: TurnTable, play: Play, token: int, home: int) -> str:
    x, y = (table.turns[row][0] for row in play.body[:2])
    aside = table.cells[table.goes_to[play.body[0], token]]
    if play.word == play.body and aside not in y.cells and table.goes_to[play.body[1], home] == token:
        door = "the door" if _one_door(x, y) else "the way"
        return (
            f"It is in {door}, so {x.name} takes it aside; then Swing {y.name}, "
            f"with {x.name} turning back: the placed tokens return."
        )
    carry, onward = "Carry it near; " * bool(play.before), "; carry on" * bool(play.after)
    moved = (table.effect(play.body) != table.still).sum()
    return f"{carry}{x.name}, {y.name}, then each back: that moves only {moved} tokens, none placed{onward}."


def _one_door(first: Ring, second: Ring) -> bool:
    return len(set(first.cells) & set(second.cells)) == 1


def _three(table: TurnTable, play: Play) -> str:
    cycle = f"{counted(len(play.body), 'turn')} of {_listed(table, play.body, 2)}"
    if not play.before:
        return f"With no setup, {cycle} will cycle three unplaced tokens and no others."
    return f"Set up with {counted(len(play.before), 'turn')}, cycle three unplaced tokens with {cycle}, undo the setup."


def _listed(table: TurnTable, word: Word, most: int = _MOST_NAMES) -> str:
    *names, last = dict.fromkeys(table.turns[row][0].name for row in word)
    if len(names) >= most:
        return f"{names[0]}, {last} and others"
    return f"{', '.join(names)} and {last}" if names else last

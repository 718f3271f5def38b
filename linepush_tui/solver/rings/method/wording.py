"""A step in words: what it is for, and how its pattern works here. Each sentence fits a line of 78 columns.

"It" is the token to place, "the wrong token" is the one in its home, and "the door" is the one cell that two
rings share. A sentence that paints a picture is used only where the picture is true.
"""

from collections.abc import Sequence

from ....engine.board import Cell
from ....engine.text import clipped, counted
from ....theory.rings import Ring
from ..three import Three
from ..turn_table import TurnTable, undone
from .patterns import Play
from .steps import Pattern

_LABEL_WIDTH = 12


def purpose(labels: Sequence[str], home: Cell, *, finishes: bool) -> str:
    """`labels` are those of the tokens that the step sets out to place, and `home` is the first one's."""
    first, *others = (clipped(label, _LABEL_WIDTH) for label in labels)
    if finishes:
        rest = ", and the rest with it"
    elif others:
        rest = f", and {others[0] if len(others) == 1 else f'{len(others)} more'} with it"
    else:
        rest = ""
    return f"Bring {first} home to row {home[0] + 1}, column {home[1] + 1}{rest}."


def why(table: TurnTable, play: Play, token: int, home: int, three: Three | None) -> str:
    match play.pattern:
        case Pattern.SWING:
            return _swing(table, play, token, home)
        case Pattern.WEAVE:
            return _weave(table, play, token, home)
        case Pattern.THREE:
            return _three(table, play, three)
    if len(play.body) == 1:
        return f"{_ring(table, play, 0).name} holds no placed token, so it turns freely."
    return "Carry it from ring to ring. These hold no placed token, so they turn freely."


def why_last_turn(table: TurnTable, play: Play) -> str:
    return f"The tokens on {_ring(table, play, 0).name} are in order, so one turn finishes."


def why_first_of_six(table: TurnTable) -> str:
    last = next(ring.name for ring, _ in table.turns if table.cells[0] not in ring.cells)
    return f"Turn any rings until it is home and the tokens on {last} are in order."


def why_displaced(pattern: Pattern, lost: int, label: str) -> str:
    """`label` names the token that leaves its home, if that is clear."""
    opening = "Play a Three." if pattern is Pattern.THREE else f"{pattern} it in."
    return f"{opening} This moves {clipped(label, _LABEL_WIDTH) or counted(lost, 'token')} away from home for now."


def why_joined(table: TurnTable, plays: Sequence[Play]) -> str:
    first, second = plays[:2]
    ring = table.turns[first.word[-1]].ring.name
    if len(plays) > 2:
        noun = first.pattern if all(play.pattern is first.pattern for play in plays) else "pattern"
        return f"{len(plays)} {noun}s in a row. Where two meet, their turns of one ring are joined."
    both = f"Two {first.pattern}s" if first.pattern is second.pattern else f"A {first.pattern} and a {second.pattern}"
    if undone(first.word[-1:]) != second.word[:1]:
        return f"{both} in a row. Where they meet, two turns of {ring} make one."
    if (first.pattern, second.pattern) == (Pattern.TURN, Pattern.SWING) and second.word == second.body:
        return f"Bring both tokens onto {ring} first. Then one turn takes both home."
    return f"{both} in a row. Between them, {ring} need not turn at all."


def _ring(table: TurnTable, play: Play, index: int) -> Ring:
    return table.turns[play.body[index]].ring


def _swing(table: TurnTable, play: Play, token: int, home: int) -> str:
    x, y = _ring(table, play, 0), _ring(table, play, 1)
    ready = table.cells[table.effect(play.before)[token]]
    if play.after or table.cells[home] not in x.cells or ready in x.cells:
        return f"{x.name} swings the tokens at home aside, {y.name} moves it, {x.name} turns back."
    door = "the door" if _one_door(x, y) else y.name
    if play.before:
        return f"Carry it to {y.name}. Then: wrong token to {door}, swap, turn {x.name} back."
    return f"{x.name} takes the wrong token to {door}, {y.name} swaps it, {x.name} turns back."


def _weave(table: TurnTable, play: Play, token: int, home: int) -> str:
    x, y = _ring(table, play, 0), _ring(table, play, 1)
    aside = table.cells[table.goes_to[play.body[0], token]]
    if play.word == play.body and aside not in y.cells and table.goes_to[play.body[1], home] == token:
        door = "the door" if _one_door(x, y) else "the way"
        return f"It is in {door}, so {x.name} takes it aside first. Then swing {y.name}."
    moved = (table.effect(play.body) != table.still).sum()
    return f"{x.name}, {y.name}, then each back: that moves only {moved} tokens, none placed."


def _one_door(first: Ring, second: Ring) -> bool:
    return len(set(first.cells) & set(second.cells)) == 1


def _three(table: TurnTable, play: Play, three: Three | None) -> str:
    if three is None:
        cycle = f"turn {_ring(table, play, 0).name}"
    else:
        forwards = tuple(table.turns[row] for row in play.body) == three.turns
        cycle = "play the Three" if forwards else "play the Three backwards"
    if not play.before:
        return f"No setup is needed: {cycle}. Only three tokens move."
    return f"Set up with {counted(len(play.before), 'turn')}, {cycle}, then undo the setup."

"""Rings and their hints in words, and a turn as it is typed."""

import re

from ..engine.errors import LinepushError
from ..engine.text import counted
from ..game.play.playthrough import Playthrough
from ..game.play.ring_hints import Degree
from ..theory.rings import Ring, Turn
from .boards import cell_text

_WAYS = {"right": 1, "→": 1, "on": 1, "+": 1, "left": -1, "←": -1, "back": -1, "-": -1}
_WAY = "|".join(map(re.escape, _WAYS))


def turn_text(turn: Turn) -> str:
    """As it can be typed: "Ash right", "Birch left 2"."""
    return f"{turn.ring.name} {'right' if turn.by > 0 else 'left'}{f' {abs(turn.by)}' * (abs(turn.by) > 1)}"


def places_typed(text: str) -> int:
    """How far to turn, from what follows a ring's name: "right", "left left", "left 2", "-2" or "→→"."""
    match = re.fullmatch(rf"((?:(?:{_WAY})\s*)*)([0-9]{{0,4}})", text)
    if not (match and text):
        raise LinepushError("After a ring's name, type right or left, and then how many places if more than one.")
    places = sum(_WAYS[way] for way in re.findall(_WAY, match[1])) if match[1] else 1
    return places * int(match[2] or 1)


def ring_list(play: Playthrough) -> list[str]:
    rings = play.rings
    return [
        *(f"{ring.name}: {counted(len(ring.cells), 'cell')}." for ring in rings.real),
        "Three: moves three tokens, and no others." * bool(rings.three),
        "Type a name to hear that ring.",
        f"Turn it with, say, {rings.real[0].name} right, or {rings.real[0].name} left 2.",
    ]


def ring_lines(play: Playthrough, ring: Ring) -> list[str]:
    """The chosen ring: its cells, what they hold and should hold, and where it meets the others."""
    board, rings = play.history.board, play.rings
    lines = [f"{ring.name} right moves each token to the next of these cells."]
    for cell in ring.cells:
        has, needs = board.label(cell), rings.goal.label(cell)
        others = [each.name for each in rings.real if each != ring and cell in each.cells and not rings.is_spare(each)]
        state = "placed" if cell in play.ring_hints.placed else "in place" if has == needs else f"needs {needs}"
        door = f", door to {' and '.join(others)}" * (cell in rings.doors)
        lines.append(f"{cell_text(cell).capitalize()}: {has}, {state}{door}.")
    return lines


def order_line(play: Playthrough) -> str:
    labels = [play.rings.goal.label(home) for home in play.setups.still_to_place]
    return f"Still to place, in this order: {', '.join(labels)}." * bool(labels)


def hint_lines(play: Playthrough) -> list[str]:
    """Only what this degree adds to the one before it. A lesson that guides begins with the last."""
    advice, degree = play.ring_hints.advice, play.ring_hints.degree
    if advice is None:
        return []
    if not (step := advice.step):
        return {
            Degree.COUNT: [f"{counted(len(advice.turns) - advice.done, 'turn')} will do."],
            Degree.RING: [f"Turn {advice.next_turn.ring.name}."],
            Degree.TURN: [f"Play {turn_text(advice.next_turn)}."],
        }[degree]
    if advice.done or advice.next_turn != advice.turns[0]:
        return [f"Next, {turn_text(advice.next_turn)}."]
    aim = f"Take {step.label} from {cell_text(advice.token or (0, 0))} to {cell_text(step.home or (0, 0))}."
    if degree is Degree.TOKEN:
        return [aim]
    return [aim * play.level.guide, f"{step.pattern}: {', '.join(map(turn_text, advice.turns))}.", step.why]

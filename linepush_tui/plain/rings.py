"""Rings and their hints in words."""

from ..engine.text import counted
from ..game.play.playthrough import Playthrough
from ..game.play.ring_hints import Degree
from ..theory.rings import Ring, Turn
from .boards import cell_text
from .voice import repeated


def turn_text(turn: Turn) -> str:
    """As it can be typed: "Ash right", "Birch left 2"."""
    return f"{turn.ring.name} {repeated('right' if turn.by > 0 else 'left', abs(turn.by))}"


def ring_list(play: Playthrough) -> list[str]:
    rings, first = play.rings, play.rings.real[0].name
    lines = [f"{ring.name}: {counted(len(ring.cells), 'cell')}{_use(play, ring)}." for ring in rings.real]
    if rings.three_in_use and rings.three:
        lines.append("Three: moves three tokens, and no others.")
    if homes := play.setups.still_to_place:
        lines.append(f"Still to place, in this order: {', '.join(map(rings.goal.label, homes))}.")
    return [*lines, f'Type "{first}" to hear that ring, and "{first} right" or "{first} left 2" to turn it.']


def _use(play: Playthrough, ring: Ring) -> str:
    """Whether the method may turn the ring, once some token is placed."""
    placed = play.ring_hints.placed
    if play.rings.is_spare(ring):
        return ", not needed"
    if not placed:
        return ""
    return ", free" if placed.isdisjoint(ring.cells) else ", holds a placed token"


def ring_lines(play: Playthrough, ring: Ring) -> list[str]:
    """The chosen ring: its cells, what they hold and should hold, and where it meets the others."""
    board, rings = play.history.board, play.rings
    lines = [f"{ring.name} right moves each token to the next of these cells."]
    for cell in ring.cells:
        has, needs = board.label(cell), rings.goal.label(cell)
        others = [each.name for each in rings.real if each != ring and cell in each.cells and not rings.is_spare(each)]
        state = "placed" if cell in play.ring_hints.placed else "in place" if has == needs else f"needs {needs}"
        door = f", door to {' and '.join(others)}" if cell in rings.doors else ""
        lines.append(f"{cell_text(cell).capitalize()}: {has}, {state}{door}.")
    return lines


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
    return [aim if play.level.guide else "", f"{step.pattern}: {', '.join(map(turn_text, advice.turns))}.", step.why]

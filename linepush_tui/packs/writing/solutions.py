"""Storing what the solver found in the pack's own file, with every comment kept."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from ...engine.errors import LinepushError
from ..level import Level, Pack
from ..messages import FileMessage, within
from ..reading import source
from ..reading.reader import parse_pack
from .document import LevelToWrite, rewrite
from .files import is_read_only, write_atomically
from .saving import read_back, refuse_as_target

_COPY_IT = 'Save a copy with "linepush edit", and solve that.'


class Solved(NamedTuple):
    """What the solver found for one puzzle."""

    moves: str
    fewest_pushes: bool = False
    """It is proven that no solution is shorter than `moves`."""
    turns: int | None = None
    """The turns that solve it, if they were looked for."""
    fewest_turns: bool = False


def writable_file(pack: Pack) -> Path:
    """The file that the pack's solutions would go to. Raises, with the reason, if they cannot."""
    if pack.path is None or pack.from_code:
        raise LinepushError(f"A share code cannot hold a solution. {_COPY_IT}")
    refuse_as_target(pack.path, _COPY_IT)
    if pack.guessed_encoding:
        reason = f"was read as {pack.guessed_encoding}, a guess that writing could make wrong for good"
        raise LinepushError(FileMessage(pack.path, f"{reason}. Save it as UTF-8 first."))
    if pack.path.exists() and is_read_only(pack.path):
        raise LinepushError(FileMessage(pack.path, "is read-only. Make it writable, or solve a copy."))
    return pack.path


def write_solutions(path: Path, found: Mapping[str, Solved]) -> int:
    """Store solutions, given by their levels' keys, and return how many levels changed.

    The file is read afresh, so what its author changed during a long search stays. If this fails, or if no level
    gains anything, the file is left as it was.
    """
    refuse_as_target(path, _COPY_IT)
    with within(path):
        original = source.read_bytes(path)
    pack = parse_pack(original, path)
    writable_file(pack)
    levels = [improved(level, found[level.key]) if level.key in found else level for level in pack.levels]
    if levels == list(pack.levels):
        return 0
    text = rewrite(original, pack, pack, {}, [LevelToWrite(level, origin) for origin, level in enumerate(levels)])
    written = read_back(text, path, levels)
    changed = sum(new != old for new, old in zip(written.levels, pack.levels, strict=True))
    if changed:
        write_atomically(path, text)
    return changed


def improved(level: Level, solved: Solved) -> Level:
    """The level with what is better in `solved`.

    The author's solution stays unless the new one is shorter, and a lower par stays unless it is proven too low.
    """
    kept = level.moves is not None and len(level.moves) <= len(solved.moves)
    moves = level.moves if kept and level.moves is not None else solved.moves
    new = level.solved_by(moves, shortest=solved.fewest_pushes or (kept and level.shortest))
    if kept:
        new = replace(new, solution=level.solution)
    if not level.rings:
        new = replace(new, par=_par(level.par, len(moves), proven=solved.fewest_pushes))
    if solved.turns is None or level.pushes_only:
        return new
    if not level.rings:
        return replace(new, par_turns=_par(level.par_turns, solved.turns, proven=solved.fewest_turns))
    if level.par_turns is not None:
        turns = _par(level.par_turns, solved.turns, proven=solved.fewest_turns)
        return replace(new, par=turns, par_turns=turns)
    # The par of a ring level may allow for the method, which takes more than the fewest turns.
    if level.par is None or (solved.fewest_turns and level.par < solved.turns):
        return replace(new, par=solved.turns)
    return new


def _par(stored: int | None, found: int, *, proven: bool) -> int:
    return found if stored is None or proven else min(stored, found)

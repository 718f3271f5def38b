"""Storing what the solver found in the pack's own file, with every comment kept."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from ...engine.errors import LinepushError
from ..level import Level, Pack
from ..messages import FileMessage, within
from ..reading import source
from ..reading.reader import parse_pack
from .document import read_back, refuse_as_target, rewrite
from .files import is_read_only, write_atomically

_COPY_IT = 'Save a copy with "linepush edit", and solve that.'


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


def write_solutions(path: Path, solved: Mapping[Level, Level]) -> int:
    """Store solutions and pars, and return how many levels changed. `solved` maps each level to what it became.

    The file is read afresh, so what its author changed during a long search stays. If this fails, or if no level
    gains anything, the file is left as it was.
    """
    refuse_as_target(path, _COPY_IT)
    with within(path):
        original = source.read_bytes(path)
    pack = parse_pack(original, path)
    writable_file(pack)
    found = {_basis(before): after for before, after in solved.items()}
    levels = tuple(level.solved_like(found.get(_basis(level), level)) for level in pack.levels)
    if levels == pack.levels:
        return 0
    text = rewrite(original, pack, replace(pack, levels=levels), {}, range(len(levels)))
    written = read_back(text, path, levels)
    changed = sum(new != old for new, old in zip(written.levels, pack.levels, strict=True))
    if changed:
        write_atomically(path, text)
    return changed


def _basis(level: Level) -> object:
    """All that decides what a level is filled in with. One puzzle may stand twice, as levels of two kinds."""
    return level.key, level.kind, level.pars, level.solution, level.proof

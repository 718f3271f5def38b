"""All the warnings about one pack: first those about the file, then each level's."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from pathlib import Path

from ...engine.goal import goal_board
from ..level import Level
from ..messages import FileMessage
from ..reading.keys import KeyValues
from ..reading.levels import LevelAsRead, level_in_words
from . import file_text, ignored_keys, level_design, lookalike_labels, misread_grids


def warnings_for(
    path: Path, text: str, guessed_encoding: str, top: KeyValues, colors: Collection[str], read: Sequence[LevelAsRead]
) -> Iterator[FileMessage]:
    """`text` is the file as mended, and `top` holds the keys above the first level, `colors` among them."""
    labels = {label for each in read for label in each.level.start.labels}
    for warning in (
        *file_text.in_file(text, guessed_encoding, len(read)),
        *ignored_keys.in_pack(top, labels),
        *lookalike_labels.in_colors(colors, labels),
    ):
        yield FileMessage(path, warning)
    repeats = level_design.Repeats()
    for number, (level, values, grids) in enumerate(read, 1):
        where = level_in_words(number, level.name)
        for warning in ignored_keys.in_level(values, top, level.start.labels, last=number == len(read)):
            yield FileMessage(path, f"{where}: {warning}")
        for warning in in_grids(level, grids):
            yield FileMessage(path, f"{where}: {warning}", warning if warning in in_grids(level) else "")
        own_colors = [label for label in level.colors if label not in colors]
        misspelt = lookalike_labels.in_colors(own_colors, level.labels.difference(colors))
        for warning in (*ignored_keys.unusable_values(values, level), *misspelt):
            yield FileMessage(path, f"{where}: {warning}")
        # A level that is still waiting for its start has no design to warn of.
        design = level_design.in_level(level) if values.get("start") is not None else ()
        for warning in (*design, *repeats.in_level(level, number, (level.start, level.goal))):
            yield FileMessage(path, f"{where}: {warning}", warning)


def in_grids(level: Level, typed: Sequence[str] = ()) -> Iterator[str]:
    """`typed` are the grids that the level was read from. Without them, they are taken as a save would write them."""
    yield from lookalike_labels.in_level(level)
    yield from misread_grids.in_level(level, typed or [str(level.start), str(goal_board(level.goal))])


def still_true(path: Path, warnings: Sequence[str], levels: Iterable[tuple[Level, Iterable[str]]]) -> Iterator[str]:
    """A file's warnings once its levels have been edited. Each level comes with what is now to be said of it alone."""
    yield from (warning for warning in warnings if not (isinstance(warning, FileMessage) and warning.of_level))
    known = {warning.of_level for warning in warnings if isinstance(warning, FileMessage)} - {""}
    repeats = level_design.Repeats()
    for number, (level, own) in enumerate(levels if known else (), 1):
        for warning in (*filter(known.__contains__, own), *repeats.in_level(level, number, level.key)):
            yield FileMessage(path, f"{level_in_words(number, level.name)}: {warning}")

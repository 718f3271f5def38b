"""All the warnings about one pack: first those about the file, then each level's."""

from collections.abc import Iterator, Sequence

from ..reading.keys import KeyValues
from ..reading.levels import LevelAsRead
from . import file_text, ignored_keys, level_design, lookalike_labels, misread_grids


def warnings_for(text: str, guessed_encoding: str, top: KeyValues, read: Sequence[LevelAsRead]) -> Iterator[str]:
    """`text` is the file as mended, and `top` holds the keys above the first level."""
    labels = {label for each in read for label in each.level.start.labels}
    yield from file_text.in_file(text, guessed_encoding, len(read))
    yield from ignored_keys.in_pack(top, labels)
    yield from lookalike_labels.in_colors(read[0].level.colors, labels)
    repeats = level_design.Repeats()
    for number, (level, values, grids, place) in enumerate(read, 1):
        warnings = [
            *ignored_keys.in_level(values, top, level.start.labels, last=number == len(read)),
            *lookalike_labels.in_level(level),
            *misread_grids.in_level(level, grids),
            *ignored_keys.unusable_values(values, level),
            *level_design.in_level(level),
            *repeats.in_level(level, number),
        ]
        yield from (f"{place}: {warning}" for warning in warnings)

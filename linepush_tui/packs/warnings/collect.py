"""All the warnings about one pack: first those about the file, then each level's."""

from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from ..messages import FileMessage
from ..reading.keys import KeyValues
from ..reading.levels import LevelAsRead
from . import file_text, ignored_keys, level_design, lookalike_labels, misread_grids


def warnings_for(
    path: Path, text: str, guessed_encoding: str, top: KeyValues, read: Sequence[LevelAsRead]
) -> Iterator[FileMessage]:
    """`text` is the file as mended, and `top` holds the keys above the first level."""
    labels = {label for each in read for label in each.level.start.labels}
    for warning in (
        *file_text.in_file(text, guessed_encoding, len(read)),
        *ignored_keys.in_pack(top, labels),
        *lookalike_labels.in_colors(read[0].level.colors, labels),
    ):
        yield FileMessage(path, warning)
    repeats = level_design.Repeats()
    faults: Counter[object] = Counter()
    for number, (level, values, grids, where) in enumerate(read, 1):
        for warning in ignored_keys.in_level(values, top, level.start.labels, last=number == len(read)):
            yield FileMessage(path, f"{where}: {warning}")
        for warning in (*lookalike_labels.in_level(level), *misread_grids.in_level(level, grids)):
            yield FileMessage(path, f"{where}: {warning}", (level.key, 1))
        for warning in ignored_keys.unusable_values(values, level):
            yield FileMessage(path, f"{where}: {warning}")
        # A level that is still waiting for its start has no design to warn of.
        for warning in level_design.in_level(level) if values.get("start") is not None else ():
            faults[fault := (level.key, warning)] += 1
            yield FileMessage(path, f"{where}: {warning}", (fault, faults[fault]))
        for warning, rests_on in repeats.in_level(level, number):
            yield FileMessage(path, f"{where}: {warning}", rests_on)

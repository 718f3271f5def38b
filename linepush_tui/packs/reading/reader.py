"""From a file to a pack. An error names the file, the level, the line or row, and the mend."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from ...engine.errors import LinepushError
from .. import share
from ..level import FORMAT, MAX_LEVELS, Pack
from ..messages import FileMessage, within
from ..warnings.collect import warnings_for
from . import other_formats, source
from .grids import PuzzleReader, read_typed
from .keys import PACK_KEYS, KeyValues
from .levels import read_colors, read_level


def read_file(path: Path, read_puzzle: PuzzleReader = read_typed) -> Pack:
    with within(path):
        data = source.read_bytes(path)
    return parse_pack(data, path, read_puzzle)


def parse_pack(data: bytes, path: Path, read_puzzle: PuzzleReader = read_typed) -> Pack:
    """The pack that a file with these bytes holds, as TOML or as a share code."""
    with within(path):
        other_formats.refuse_binary(data)
        text, guessed_encoding = source.decode(data)
        try:
            return _from_toml(text, guessed_encoding, path, read_puzzle)
        except LinepushError as error:
            # Only a file that has failed is told by its looks, so a pack can never be mistaken for something else.
            sample = text[: other_formats.SAMPLE]
            if other_formats.resembles_a_pack(sample):
                raise
            if share.looks_like_code(sample):
                return _from_code(text, path)
            if (looks := other_formats.looks_of(sample)) or not isinstance(error, source.PastLimit):
                raise other_formats.no_pack(looks) from None
            raise


def _from_toml(text: str, guessed_encoding: str, path: Path, read_puzzle: PuzzleReader) -> Pack:
    text = source.mend(text)
    top = KeyValues(source.parse_toml(text), PACK_KEYS)
    if (version := top.number("format")) not in (None, FORMAT):
        mend = "Upgrade it." if version else f"Write format = {FORMAT}."
        raise LinepushError(f"is in format {version}, and this Linepush reads format {FORMAT}. {mend}")
    colors = read_colors(top.get("colors", {}))
    pack = Pack((), colors=colors, picture=top.switch("picture"), letters=bool(top.switch("letters")))
    read = [read_level(table, number, pack, read_puzzle) for number, table in enumerate(_level_tables(top), 1)]
    return replace(
        pack,
        levels=tuple(each.level for each in read),
        title=top.text("title").strip() or path.stem,
        author=top.text("author"),
        description=top.text("description").strip(),
        path=path,
        warnings=tuple(warnings_for(path, text, guessed_encoding, top, colors, read)),
        guessed_encoding=guessed_encoding,
    )


def _level_tables(top: KeyValues) -> list[dict[str, Any]]:
    tables = top.get("level")
    if not tables:
        raise top.lacks("levels. Start each one with a line [[level]]")
    if not (isinstance(tables, list) and all(isinstance(table, dict) for table in tables)):
        raise LinepushError('"level" must be a list of tables. Start each level with a line [[level]].')
    if len(tables) > MAX_LEVELS:
        raise source.too_many_levels()
    return tables


def _from_code(text: str, path: Path) -> Pack:
    several = "holds several share codes, and only the first is opened. Put each in a file of its own."
    warnings = (FileMessage(path, several),) if share.holds_several(text) else ()
    return Pack((share.decode(text),), path.stem, path=path, warnings=warnings, from_code=True)

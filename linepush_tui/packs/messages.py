"""Errors and warnings that say where in which file they arose."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ..engine.errors import LinepushError
from ..engine.text import printable


class FileMessage(str):
    """The string "PATH: DETAIL". It keeps its two parts, for a screen that names the file already."""

    __slots__ = ("detail", "path", "rests_on")
    path: Path
    detail: str
    rests_on: tuple[object, int]
    """A warning holds while so many levels have this one of `level_design.traits`. Most need none."""

    def __new__(cls, path: Path, detail: str, rests_on: tuple[object, int] = (None, 0)) -> FileMessage:
        message = super().__new__(cls, f"{printable(str(path))}: {detail}")
        message.path, message.detail, message.rests_on = path, detail, rests_on
        return message

    def __reduce__(self) -> tuple[type[FileMessage], tuple[Path, str]]:
        return FileMessage, (self.path, self.detail)


def message_of(error: LinepushError) -> str:
    """The error's text. Unlike `str`, this leaves a FileMessage its parts."""
    return error.args[0] if error.args and isinstance(error.args[0], FileMessage) else str(error)


@contextmanager
def within(where: str | Path) -> Iterator[None]:
    """Put a file, or a part of one, in front of any error that arises."""
    try:
        yield
    except LinepushError as error:
        raise LinepushError(
            FileMessage(where, str(error)) if isinstance(where, Path) else f"{where}: {error}"
        ) from None

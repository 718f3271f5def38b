"""Errors and warnings that say where in which file they arose."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ..engine.errors import LinepushError
from ..engine.text import printable


class FileMessage(str):
    """The string "PATH: DETAIL". It keeps its two parts, for a screen that names the file already."""

    __slots__ = ("detail", "of_level", "path")
    path: Path
    detail: str
    of_level: str
    """If it is a warning that follows from the levels alone, and not from how they were typed, its bare sentence."""

    def __new__(cls, path: Path, detail: str, of_level: str = "") -> FileMessage:
        message = super().__new__(cls, f"{printable(str(path))}: {detail}")
        message.path, message.detail, message.of_level = path, detail, of_level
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

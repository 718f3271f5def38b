"""Where -o sends a document, and what it must never replace."""

import os
import re
import stat
import sys
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from ..engine.errors import LinepushError
from ..engine.text import printable
from ..packs.writing.files import write_atomically

_STANDARD = {"/dev/stdout": 1, "/dev/stderr": 2}
_MOST_LINKS = 40
"""As many as Linux follows before it calls them a loop."""


def write_out(text: str, output: str | None) -> None:
    """Write a whole document to a file or to standard output, as UTF-8 whatever the locale."""
    data = text.encode("utf-8", "replace")
    if output is None or output == "-":
        sys.stdout.buffer.write(data)
    elif (descriptor := _descriptor(output)) is not None:
        # Opening it afresh by name would empty a file that the shell opened for appending.
        with open(descriptor, "wb", closefd=False) as stream:
            stream.write(data)
    else:
        write_atomically(Path(output), text)


def refuse_to_overwrite(output: str | None, advice: str) -> None:
    """Refuse a file that holds something. A stream that is open already loses nothing by being written to."""
    if output and output != "-" and os.path.isfile(output) and os.path.getsize(output) and _descriptor(output) is None:
        raise LinepushError(f"{printable(output)} exists already. {advice}")


def refuse_to_replace(output: str | None, sources: Iterable[Path], what: str = "a pack") -> None:
    """Refuse an output that is, by any name, one of the files that it is made from."""
    target = 1 if output is None or output == "-" else output
    if file := next((file for file in sources if _same_file(target, file)), None):
        raise LinepushError(f"That would overwrite {what}, {printable(str(file))}. Send the output to another file.")


def _same_file(first: int | str, second: int | str | Path) -> bool:
    with suppress(OSError):
        return stat.S_ISREG(os.stat(first).st_mode) and os.path.samestat(os.stat(first), os.stat(second))
    return False


def _descriptor(output: str) -> int | None:
    """The open stream that a name stands for, through any links."""
    path = os.path.abspath(output)
    for _ in range(_MOST_LINKS):
        folder = os.path.realpath(os.path.dirname(path))
        path = os.path.join(folder, os.path.basename(path))
        if match := re.fullmatch(rf"/(?:dev|proc/{os.getpid()}(?:/task/\d+)?)/fd/([0-9]{{1,9}})", path):
            return int(match[1])
        if path in _STANDARD or not os.path.islink(path):
            return _STANDARD.get(path)
        path = os.path.join(folder, os.readlink(path))
    return None

"""The command line: arguments and printing."""

import errno
import gc
import os
import stat
import sys
from collections.abc import Sequence

from ..engine.errors import LinepushError
from ..game.background.upgrade import guard_imports
from .arguments import parse_arguments

BAD_INPUT = 2
_INTERRUPTED = 130
_PIPE_CLOSED = 141
_OBJECTS_BETWEEN_COLLECTIONS = 50_000


def main(argv: Sequence[str] | None = None) -> int:
    # No linear algebra is used, and starting a thread for each core is most of NumPy's import time.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Loading makes many objects and no garbage. At Python's usual threshold, collecting is a tenth of a launch.
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    guard_imports()
    for stream in (sys.stdout, sys.stderr):
        if reconfigure := getattr(stream, "reconfigure", None):
            # What goes to a file or a pipe is data, and must not depend on the code page.
            is_data = stream is sys.stdout and not stream.isatty()
            reconfigure(encoding="utf-8" if is_data else None, errors="backslashreplace")
    try:
        try:
            arguments = parse_arguments(list(sys.argv[1:] if argv is None else argv) or ["play"])
            return int(arguments.execute(arguments))
        finally:
            if sys.stdout:
                sys.stdout.flush()
    except LinepushError as error:
        print(f"linepush: {error}", file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        print("linepush: interrupted", file=sys.stderr)
        return _INTERRUPTED
    except OSError as error:
        closed = _pipe_was_closed(error)
        # Whatever is still buffered has nowhere to go; do not let the interpreter complain of it at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if closed:
            return _PIPE_CLOSED
        print(f"linepush: {error}", file=sys.stderr)
        return BAD_INPUT


def _pipe_was_closed(error: OSError) -> bool:
    """Whether the reader of the output has gone, as `head` does. Windows calls that an invalid argument."""
    if sys.platform == "win32" and error.errno == errno.EINVAL and error.filename is None:
        return stat.S_ISFIFO(os.fstat(sys.stdout.fileno()).st_mode)
    return isinstance(error, BrokenPipeError)

"""The commands and their options."""

import argparse
import math
import os
import re
from argparse import ArgumentParser
from collections.abc import Callable
from datetime import date
from typing import NoReturn

from .. import __version__
from ..engine.text import printable, suggestion

_PACK = "a .toml file, a folder of them, a shipped pack's name or a share code"
_LEVEL = "a level's number from 1, or its name"
_EPILOG = """\
With no command, linepush opens the game; "linepush PACK" plays that pack.
Exit status: 0 all is well; 1 a level is unsolvable, undecided or unsolved, or
its stored solution is wrong; 2 bad input or usage."""


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        if number := re.fullmatch(r"unrecognized arguments: (\d+)", message):
            message += f". For a level, write --level {number[1]}."
        super().error(printable(message))


def parse_arguments(argv: list[str]) -> argparse.Namespace:
    """Of at least one word."""
    parser = _Parser(
        prog="linepush",
        description="Sweep a line against coloured tokens until they match the goal.",
        epilog=_EPILOG,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"linepush {__version__}")
    if argv[0] not in _COMMANDS and not argv[0].startswith("-"):
        if not os.path.exists(argv[0]) and (hint := suggestion(argv[0], _COMMANDS, 0.78)):
            parser.error(f'"{argv[0]}" is not a command.{hint}')
        argv = ["play", *argv]
    commands = parser.add_subparsers(metavar="COMMAND", required=True)
    # Building every command's parser would add 10 ms to each launch.
    for name in [argv[0]] if argv[0] in _COMMANDS else _COMMANDS:
        module, summary, *options = _COMMANDS[name]
        sub = commands.add_parser(name, help=summary, description=f"{summary[0].upper()}{summary[1:]}.")
        sub.set_defaults(module=module, command=name)
        for add in options:
            add(sub)
    arguments = parser.parse_args(argv)
    # An exclusive group cannot say this, since --optimal and --shorten go together.
    if arguments.command == "solve" and arguments.method and (arguments.optimal or arguments.shorten is not None):
        sub.error("--method cannot be combined with --optimal or --shorten")
    return arguments


def _pack(sub: ArgumentParser, nargs: str | None = None) -> None:
    sub.add_argument("pack", metavar="PACK", nargs=nargs, help=_PACK)
    sub.add_argument("-l", "--level", metavar="L", help=_LEVEL)


def _optional_pack(sub: ArgumentParser) -> None:
    _pack(sub, "?")


def _json(sub: ArgumentParser) -> None:
    sub.add_argument("--json", action="store_true", help="print one array, with an object for each level")


def _apply(sub: ArgumentParser) -> None:
    sub.add_argument("moves", metavar="MOVES", help='pushes, such as RULD or "2(RU)3L"; - reads standard input')


def _solve(sub: ArgumentParser) -> None:
    sub.add_argument("--optimal", action="store_true", help="spend the time on proving the fewest pushes")
    sub.add_argument(
        "--time", type=_seconds, metavar="SECONDS", help="for shortening, per level (default 5; 120 with --optimal)"
    )
    sub.add_argument("--shorten", metavar="MOVES", help="improve on this solution; - reads standard input")
    sub.add_argument("--method", action="store_true", help="solve by turning rings, step by step, as a person can")


def _snapshot(sub: ArgumentParser) -> None:
    sub.add_argument("--moves", metavar="M", default="", help="pushes to play first")
    sub.add_argument("--size", type=_size, default=(80, 24), metavar="80x24", help="columns x rows")
    sub.add_argument("--view", choices=("tilt", "sweep"), default="tilt")
    sub.add_argument("--theme", choices=("dark", "light"), default="dark")
    sub.add_argument("--svg", action="store_true", help="SVG, not text (implied by a FILE ending in .svg)")
    sub.add_argument("-o", "--output", metavar="FILE", help="write to a file")


def _daily(sub: ArgumentParser) -> None:
    sub.add_argument("--date", type=_date, metavar="YYYY-MM-DD", help="another day's level")
    sub.add_argument("-o", "--output", metavar="FILE", help="write it as a pack instead; - is standard output")


def _generate(sub: ArgumentParser) -> None:
    sub.add_argument("--kind", choices=("permutation", "compaction", "scatter", "scramble"), default="permutation")
    sub.add_argument("--size", default="medium", help="small, medium (the default), large, or one like 5x4")
    sub.add_argument(
        "--colors", "--colours", type=int, default=3, metavar="N", help="2 to 8 (default 3); 0 for numbers"
    )
    sub.add_argument("--difficulty", choices=("easy", "medium", "hard"), default="medium")
    sub.add_argument("--seed", help="any text; the same seed gives the same levels (default: random)")
    sub.add_argument("--count", type=int, default=1, metavar="N", help="how many levels (default 1)")
    sub.add_argument("-o", "--output", metavar="FILE", help="a new file (default: standard output)")
    sub.add_argument("--force", action="store_true", help="overwrite FILE if it exists")


# Each command is the function of its own name in the given module; then come its summary and its options.
_COMMANDS: dict[str, tuple[str, str, *tuple[Callable[[ArgumentParser], None], ...]]] = {
    "play": ("play", "play a pack", _optional_pack),
    "apply": ("boards", "print the board after some pushes", _pack, _apply),
    "check": ("check", "give each level's verdict, and check its solution and par", _pack, _json),
    "solve": ("solve", "solve each level", _pack, _solve, _json),
    "explain": ("explain", "print the mathematics of each level", _pack, _json),
    "snapshot": ("boards", "print the game screen without a terminal", _pack, _snapshot),
    "share": ("boards", "print a level's share code", _pack),
    "generate": ("generate", "write a pack of new levels", _generate),
    "daily": ("generate", "play today's level, the same for everyone", _daily),
    "edit": ("play", "make or change a pack", _optional_pack),
}


def _seconds(text: str) -> float:
    try:
        if math.isfinite(seconds := float(text)) and seconds >= 0:
            return seconds
    except ValueError:
        pass
    raise argparse.ArgumentTypeError("give a number of seconds, 0 or more")


def _size(text: str) -> tuple[int, int]:
    if match := re.fullmatch(r"\s*(\d{1,9})\s*[xX×]\s*(\d{1,9})\s*", text):
        return int(match[1]), int(match[2])
    raise argparse.ArgumentTypeError("give columns x rows, as in 80x24")


def _date(text: str) -> date:
    try:
        return date.fromisoformat(text)
    except ValueError:
        raise argparse.ArgumentTypeError("give a date as YYYY-MM-DD") from None

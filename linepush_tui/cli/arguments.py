"""The list of commands. Each is the module of its name, with the functions `add_options` and `execute`."""

import argparse
import os
import re
from importlib import import_module
from typing import NoReturn

from .. import __version__
from ..engine.text import printable, suggestion

_COMMANDS = {
    "play": "play a pack, or tear an image and play it",
    "today": "play today's picture, the same for everyone",
    "apply": "print the board after some pushes",
    "check": "give each level's verdict, and check its solution and par",
    "solve": "solve each level",
    "explain": "print the mathematics of each level",
    "snapshot": "print the game screen without a terminal",
    "share": "print a level's share code",
    "tear": "write a pack of puzzles from pictures",
    "generate": "write a pack of new levels",
    "daily": "play today's classic level, the same for everyone",
    "edit": "make or change a pack",
    "merge": "add the progress from another computer to this one's",
}
_EPILOG = """\
With no command, linepush opens the game; "linepush PACK" plays a pack or an image.
Add --plain to play in lines of text, as for a screen reader.
Exit status: 0 all is well; 1 a level is unsolvable, undecided or unsolved, or
its stored solution is wrong; 2 bad input or usage."""


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        if number := re.fullmatch(r"unrecognized arguments: (\d+)", message):
            message += f". For a level, write --level {number[1]}."
        super().error(printable(message))


def parse_arguments(argv: list[str]) -> argparse.Namespace:
    """Read a command line of at least one word. The result's `execute` is the function of its command."""
    parser = _Parser(
        prog="linepush",
        description="Sweep a line against coloured tokens until they match the goal.",
        epilog=_EPILOG,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"linepush {__version__}")
    if argv[0] == "--plain":
        argv = [argv[1], argv[0], *argv[2:]] if argv[1:] and argv[1] in _COMMANDS else ["play", *argv]
    elif argv[0] not in _COMMANDS and not argv[0].startswith("-"):
        if not os.path.exists(argv[0]) and (hint := suggestion(argv[0], _COMMANDS, 0.78)):
            parser.error(f'"{argv[0]}" is not a command.{hint}')
        argv = ["play", *argv]
    commands = parser.add_subparsers(metavar="COMMAND", required=True)
    # Only a list of the commands needs every parser, and building them all would slow each launch.
    for name in [argv[0]] if argv[0] in _COMMANDS else _COMMANDS:
        summary = _COMMANDS[name]
        command = commands.add_parser(name, help=summary, description=f"{summary[0].upper()}{summary[1:]}.")
        if name == argv[0]:
            # Only the chosen command is loaded, so the headless ones never pay for Textual.
            module = import_module(f".{name}", __package__)
            module.add_options(command)
            command.set_defaults(execute=module.execute, usage_error=command.error)
    return parser.parse_args(argv)

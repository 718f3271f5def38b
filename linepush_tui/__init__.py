"""Linepush: sweep a line against coloured tokens until they match the goal.

The names in `__all__` are the whole public API; docs/library.md describes them. Each is imported on first
use, so that the command starts quickly and only `snapshot` ever loads Textual.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .engine.board import Board
    from .engine.errors import LinepushError
    from .engine.goal import Box
    from .engine.moves import parse_moves
    from .game.generation.like import NotThatFar, generate_like
    from .game.generation.tear.tearing import tear
    from .packs.level import Level, Pack
    from .packs.locate import load_pack
    from .packs.pictures import read_picture
    from .solver.judging.judge import Judgement, judge
    from .solver.rings.fewest import TurnSolution, solve_by_turns
    from .solver.rings.method.solve import solve_by_method
    from .solver.rings.method.steps import MethodSolution, Step
    from .solver.solve import Solution, solve
    from .theory.decide import decide
    from .theory.verdict import Verdict
    from .ui.snapshot import snapshot

__version__ = "1.4.0"
__all__ = [
    "Board",
    "Box",
    "Judgement",
    "Level",
    "LinepushError",
    "MethodSolution",
    "NotThatFar",
    "Pack",
    "Solution",
    "Step",
    "TurnSolution",
    "Verdict",
    "decide",
    "generate_like",
    "judge",
    "load_pack",
    "parse_moves",
    "read_picture",
    "snapshot",
    "solve",
    "solve_by_method",
    "solve_by_turns",
    "tear",
]

_MODULES = {
    "Board": "engine.board",
    "Box": "engine.goal",
    "Judgement": "solver.judging.judge",
    "Level": "packs.level",
    "LinepushError": "engine.errors",
    "MethodSolution": "solver.rings.method.steps",
    "NotThatFar": "game.generation.like",
    "Pack": "packs.level",
    "Solution": "solver.solve",
    "Step": "solver.rings.method.steps",
    "TurnSolution": "solver.rings.fewest",
    "Verdict": "theory.verdict",
    "decide": "theory.decide",
    "generate_like": "game.generation.like",
    "judge": "solver.judging.judge",
    "load_pack": "packs.locate",
    "parse_moves": "engine.moves",
    "read_picture": "packs.pictures",
    "snapshot": "ui.snapshot",
    "solve": "solver.solve",
    "solve_by_method": "solver.rings.method.solve",
    "solve_by_turns": "solver.rings.fewest",
    "tear": "game.generation.tear.tearing",
}


def __getattr__(name: str) -> object:
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f".{_MODULES[name]}", __name__), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]

"""linepush explain"""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterable

from ..engine.board import Board, Cell
from ..engine.grid import GAP, format_grid
from ..engine.text import counted, printable
from ..packs.level import Level
from ..theory.cycles import paper_cycles, token_paths
from ..theory.decide import decide
from ..theory.dual import Dual
from ..theory.facts import Facts
from .report import Entry, add_json_option, headline, report
from .selection import add_pack_options, select

_MOST_CELLS = 12


def add_options(parser: ArgumentParser) -> None:
    add_pack_options(parser)
    add_json_option(parser)


def run(arguments: Namespace) -> int:
    return report(arguments, select(arguments), _examine)


def _examine(level: Level) -> Entry:
    board, verdict = level.start, decide(level.start, level.goal, solution=level.moves)
    facts = Facts.of(board)
    lines = [headline(verdict), *(f"{heading}: {text}" for heading, text in facts.described())]
    if verdict.cells:
        lines.append(f"Evidence: {_named(board, verdict.cells)}")
    cycles, dual = [], None
    for cycle in paper_cycles(facts.shape) if facts.group else ():
        (path,) = token_paths(board, cycle.moves) or [[]]
        cycles.append({"name": cycle.name, "moves": cycle.moves, "path": path})
        lines.append(f"Cycle {cycle.name}: {cycle.moves} turns {counted(len(path), 'token')}")
    if cycles:
        dual = format_grid([[str(gap or GAP) for gap in row] for row in Dual.of(board).gaps().tolist()])
        lines += ["Dual (the gaps, numbered):", *(f"  {row}" for row in dual.split("\n"))]
    fields: dict[str, object] = {
        "kind": facts.kind.value,
        "full_rows": facts.shape.full_rows,
        "full_columns": facts.shape.full_columns,
        "core": facts.core,
        "group": facts.group,
        "order": facts.order,
        "arrangements": facts.arrangements,
        "evidence": verdict.cells,
        "cycles": cycles,
        "dual": dual,
    }
    return Entry(verdict, verdict.solvable, fields, lines)


def _named(board: Board, cells: Iterable[Cell]) -> str:
    named = [f"{printable(board.label(cell))} (row {cell[0] + 1}, column {cell[1] + 1})" for cell in cells]
    more = f", and {len(named) - _MOST_CELLS:,} more" if len(named) > _MOST_CELLS else ""
    return ", ".join(named[:_MOST_CELLS]) + more

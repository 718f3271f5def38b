"""linepush explain"""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterable, Iterator

from ..engine.board import Board, Cell
from ..engine.grid import GAP, format_grid
from ..engine.text import counted, printable
from ..packs.level import Level
from ..solver.judging.judge import Judgement, judge
from ..theory.cycles import paper_cycles, token_paths
from ..theory.dual import Dual
from ..theory.facts import Facts
from ..theory.scattered.wording import loss_steps
from .report import Finding, add_json_option, expected_loss, headline, report
from .selection import add_pack_options, select

_MOST_CELLS = 12


def add_options(parser: ArgumentParser) -> None:
    add_pack_options(parser)
    add_json_option(parser)


def execute(arguments: Namespace) -> int:
    return report(arguments, select(arguments), _examine)


def _examine(level: Level) -> Finding:
    judgement = judge(level.start, level.goal, known=level.moves, picture=level.is_picture)
    board, verdict, facts = level.start, judgement.verdict, Facts.of(level.start)
    lines = [headline(verdict), *(f"  {step}" for step in (loss_steps(verdict.loss) if verdict.loss else ()))]
    lines += [*_figures(judgement), *(f"{heading}: {text}" for heading, text in facts.described())]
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
        "kind": facts.compactness.value,
        "full_rows": facts.shape.full_rows,
        "full_columns": facts.shape.full_columns,
        "core": facts.core,
        "group": facts.group,
        "order": facts.order,
        "arrangements": facts.arrangements,
        "shortest": judgement.shortest,
        "shortest_count": None if judgement.shortest_count is None else str(judgement.shortest_count),
        "fewest_turns": judgement.fewest_turns,
        "lookahead": judgement.lookahead,
        **{name: getattr(judgement.measures, name, None) for name in ("excess", "stretches", "luck", "wholeness")},
        "evidence": verdict.cells,
        "cycles": cycles,
        "dual": dual,
    }
    return Finding(verdict, verdict.solvable or expected_loss(level, verdict), fields, lines)


def _figures(judgement: Judgement) -> Iterator[str]:
    pushes, ways, depth = judgement.shortest, judgement.shortest_count, judgement.lookahead
    if pushes is not None:
        how_many = "in ways that were not counted" if ways is None else f"in {counted(ways, 'way')}"
        yield f"Shortest: {counted(pushes, 'push')}, {how_many}."
    elif judgement.verdict.solvable:
        yield "Shortest: Not proven in a moment. solve --optimal looks for longer."
    if judgement.fewest_turns is not None:
        yield f"Fewest turns: {judgement.fewest_turns:,}."
    if depth is not None:
        subject = "The loss shows" if judgement.verdict.unsolvable else "Every slip beside a shortest solution shows"
        when = f"within {counted(depth, 'push')}" if depth else "at once"
        yield f"Lookahead: {depth:,}. {subject} {when}."
    if judgement.measures:
        yield f"Tear: {judgement.measures}."


def _named(board: Board, cells: Iterable[Cell]) -> str:
    named = [f"{printable(board.label(cell))} (row {cell[0] + 1}, column {cell[1] + 1})" for cell in cells]
    more = f", and {len(named) - _MOST_CELLS:,} more" if len(named) > _MOST_CELLS else ""
    return ", ".join(named[:_MOST_CELLS]) + more

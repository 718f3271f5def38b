"""The mathematics of one board, as data and in words for a curious player."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum

from ..engine.board import Board, Cell, cells_of
from ..engine.text import counted
from .group import Group, arrangements, decimal, group_of, group_order
from .shape import Shape


class Compactness(StrEnum):
    SPARSE = "sparse"
    COMPRESSIBLE = "compressible"
    INCOMPRESSIBLE = "incompressible"
    COMPACT = "compact"
    CANONICAL = "canonical"


_MEANINGS = {
    Compactness.SPARSE: "No two tokens share a row or a column. Every push shrinks the board, for good.",
    Compactness.COMPRESSIBLE: "Some push still shrinks the board, and no push makes it grow again.",
    Compactness.INCOMPRESSIBLE: "A full row and a full column fix its size, but the tokens can still settle.",
    Compactness.COMPACT: "Rows nest inside longer rows, so every push can be undone by other pushes.",
    Compactness.CANONICAL: "Compact, and stacked into the bottom left corner. Every push can be undone.",
}
_GROUPS = {
    Group.TRIVIAL: "Trivial: with no gap, nothing moves.",
    Group.CYCLIC: "Cyclic: with one gap, the outer ring of {free} can only turn.",
    Group.ICOSAHEDRAL: "Alt(5): six tokens with two gaps move like the six axes of an icosahedron.",
    Group.ALTERNATING: "Alt({count}): any even number of swaps among the {free} that can move.",
}


@dataclass(frozen=True)
class Facts:
    """The last four fields are None or empty unless the board is compact."""

    compactness: Compactness
    shape: Shape
    core: tuple[Cell, ...] = ()
    group: Group | None = None
    order: str | None = None
    arrangements: str | None = None

    @classmethod
    def of(cls, board: Board) -> Facts:
        shape = Shape.of(board)
        if shape.is_compact:
            compactness = Compactness.CANONICAL if shape == shape.canonical() else Compactness.COMPACT
            counts = decimal(group_order(shape)), decimal(arrangements(board))
            return cls(compactness, shape, cells_of(shape.core()), group_of(shape), *counts)
        if shape.full_rows and shape.full_columns:
            return cls(Compactness.INCOMPRESSIBLE, shape)
        return cls(Compactness.SPARSE if shape.is_sparse else Compactness.COMPRESSIBLE, shape)

    def described(self, most_digits: int | None = None) -> list[tuple[str, str]]:
        """Headings and sentences. Numbers longer than `most_digits` are rounded."""
        shape, tokens = self.shape, sum(self.shape.rows)
        size = (
            f"{len(shape.columns)}x{len(shape.rows)}: {counted(tokens, 'token')}, {counted(shape.gaps, 'gap')}, "
            f"{counted(shape.full_rows, 'full row')}, {counted(shape.full_columns, 'full column')}."
        )
        lines = [("Kind", f"{self.compactness.capitalize()}. {_MEANINGS[self.compactness]}"), ("Size", size)]
        if not (self.group and self.order and self.arrangements):
            return [*lines, ("Group", "None yet: a board has a core and a group once it is compact.")]
        free = tokens - len(self.core)
        core = f"{counted(len(self.core), 'token')} that no push can move." if self.core else "None."
        order, reach = (_number(digits, most_digits) for digits in (self.order, self.arrangements))
        how_many = ": that many" if self.order == self.arrangements else f". With these labels, {reach}"
        return [
            *lines,
            ("Core", core),
            ("Group", _GROUPS[self.group].format(count=free, free=counted(free, "token"))),
            ("Order", f"{order}{how_many} arrangements of this shape can be reached."),
        ]


def _number(digits: str, most: int | None) -> str:
    if len(digits) <= 15:
        return f"{int(digits):,}"
    if most is None or len(digits) <= most:
        return digits
    return f"about {digits[0]}.{digits[1:3]} x 10^{len(digits) - 1}"

"""A screen built around a list of rows."""

from ..widgets.row_list import Row, RowList
from .base import BaseScreen


class ListScreen(BaseScreen):
    def __init__(self) -> None:
        super().__init__()
        self.rows = RowList(self.row)

    def row(self, index: int) -> Row:
        raise NotImplementedError

    def action_move(self, rows: int) -> None:
        self.rows.move(rows)
        self.redraw()

    def on_row_list_scrolled(self, event: RowList.Scrolled) -> None:
        self.action_move(event.rows)

"""The footer: as many of the current keys as fit, each of them clickable."""

from collections.abc import Sequence

from rich.cells import cell_len
from textual import events
from textual.content import Content
from textual.widget import Widget

from ..keys.action import Action
from ..keys.keymap import NO_KEY, Keymap


class KeyBar(Widget):
    ALLOW_SELECT = False

    def __init__(self, keymap: Keymap) -> None:
        super().__init__()
        self._keys_of = keymap.family_text
        self._actions: Sequence[Action] = ()
        self._always: Sequence[Action] = ()

    def show(self, actions: Sequence[Action], always: Sequence[Action]) -> None:
        actions, always = ([each for each in row if self._keys_of(each) != NO_KEY] for row in (actions, always))
        if (actions, always) != (self._actions, self._always):
            self._actions, self._always = actions, always
            self.refresh()

    def _placed(self) -> list[tuple[int, Action]]:
        """The actions that fit, with the column at which each starts. The constant ones keep to the right."""
        placed, x, limit = [], 0, self.size.width - sum(map(self._width, self._always))
        for action in self._actions:
            if x + self._width(action) <= limit:
                placed.append((x, action))
                x += self._width(action)
        for action in self._always:
            placed.append((limit, action))
            limit += self._width(action)
        return placed

    def render(self) -> Content:
        parts: list[str | tuple[str, str]] = []
        end = 0
        for x, action in self._placed():
            parts += [" " * (x - end + 1), (self._keys_of(action), "bold $ink-accent"), f" {action.label} "]
            end = x + self._width(action)
        return Content.assemble(*parts)

    async def on_click(self, event: events.Click) -> None:
        for x, action in self._placed():
            if x <= event.x < x + self._width(action) and not action.name.startswith("arrow"):
                await self.screen.run_action(action.name)

    def _width(self, action: Action) -> int:
        return cell_len(self._keys_of(action) + action.label) + 3

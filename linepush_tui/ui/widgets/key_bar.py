"""The footer: the current keys, each of them clickable. Those that do not fit are a click on "›" away."""

from collections.abc import Sequence

from textual import events
from textual.content import Content
from textual.widget import Widget

from ..keys.action import Action
from ..keys.keymap import NO_KEY, Keymap

_MORE = Action("", "", "")


class KeyBar(Widget):
    ALLOW_SELECT = False

    def __init__(self, keymap: Keymap) -> None:
        super().__init__()
        self._keys_of = keymap.family_text
        self._actions: Sequence[Action] = ()
        self._always: Sequence[Action] = ()
        self._page = 0

    def show(self, actions: Sequence[Action], always: Sequence[Action]) -> None:
        actions, always = ([each for each in row if self._keys_of(each) != NO_KEY] for row in (actions, always))
        if (actions, always) != (self._actions, self._always):
            self._actions, self._always, self._page = actions, always, 0
            self.refresh()

    def _entries(self) -> list[tuple[Content, Action | None]]:
        """What the bar shows now, from edge to edge. The constant actions keep to the right."""
        more = [_MORE] if self._width(*self._actions, *self._always) > self.size.width else []
        room = max(self.size.width - self._width(*more), 0)
        pages = self._pages(room)
        page = pages[self._page % len(pages)]
        left = [(self._text(action).truncate(room), action) for action in page if action not in self._always]
        right = [(self._text(action), action) for action in (*page, *more) if action in (*self._always, _MORE)]
        return [*left, (Content(" " * (room - self._width(*page))), None), *right]

    def _pages(self, room: int) -> list[list[Action]]:
        """Each action is on the first page that has room for it, or else on a new one."""
        pages = [list(self._always)]
        for action in self._actions:
            if roomy := [page for page in pages if self._width(*page, action) <= room]:
                roomy[0].append(action)
            else:
                pages.append([action])
        return pages

    def render(self) -> Content:
        return Content.assemble(*(text for text, _ in self._entries()))

    async def on_click(self, event: events.Click) -> None:
        start = 0
        for text, action in self._entries():
            if start <= event.x < start + text.cell_length:
                await self._run(action)
            start += text.cell_length

    async def _run(self, action: Action | None) -> None:
        if action is _MORE:
            self._page += 1
            self.refresh()
        elif action and not action.name.startswith("arrow"):
            await self.screen.run_action(action.name)

    def _text(self, action: Action) -> Content:
        if action is _MORE:
            # A wide bar lacks only the least needed keys, and the word would push another out.
            return Content.assemble(" more " if self.screen.has_class("-narrow") else " ", ("› ", "bold $ink-accent"))
        return Content.assemble(" ", (self._keys_of(action), "bold $ink-accent"), f" {action.label} ")

    def _width(self, *actions: Action) -> int:
        return sum(self._text(action).cell_length for action in actions)

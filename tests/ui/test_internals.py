"""The private names of Textual and Rich. After an upgrade, these tests say which of them has changed."""

import ast
import tomllib
from importlib.metadata import version
from pathlib import Path

import pytest
from rich.color import ColorSystem
from rich.segment import Segment
from textual.app import App
from textual.geometry import Region
from textual.screen import ModalScreen
from textual.widgets import Static

import linepush_tui
from linepush_tui.ui import internals
from linepush_tui.ui.drawing.escapes import Patch

PACKAGE = Path(linepush_tui.__file__).parent


class Hello(App):
    def compose(self):
        yield Static("hello")


def test_the_parser_and_the_names_of_keys_agree():
    parsed = [event.key for event in internals.InputParser().feed("?\x1b[A")]
    assert parsed == [internals.key_name("?"), "up"] == ["question_mark", "up"]


async def test_drawn_rows_sending_and_the_colour_system(monkeypatch):
    app, sent = Hello(), []
    async with app.run_test(size=(7, 2)):
        assert [row.text for row in internals.drawn_rows(app)] == ["hello  ", " " * 7]
        monkeypatch.setattr("textual.drivers.headless_driver.HeadlessDriver.write", lambda _, text: sent.append(text))
        internals.send_to_terminal(app, "x")
        assert sent == ["x"]
    for system, name in (ColorSystem.EIGHT_BIT, "256"), (ColorSystem.STANDARD, "standard"):
        internals.set_color_system(app, system)
        assert app.console.color_system == name


async def test_a_widget_is_sent_at_once_unless_something_may_hide_it(monkeypatch):
    class Tall(internals.LeanApp):
        CSS = "Static { height: 1fr; margin: 1 2; }"
        compose = Hello.compose

    app, sent, patches = Tall(), [], [Patch(3, 0, 1, [Segment("x")])]
    async with app.run_test(size=(40, 10), notifications=True) as pilot:
        await pilot.pause()
        widget = app.query_one(Static)
        with monkeypatch.context() as patch:
            patch.setattr(App, "_display", lambda _app, _screen, update: sent.append(update))
            assert internals.send_at_once(widget, patches)
        assert [update.render_segments(app.console) for update in sent] == ["\x1b[2;6Hx\x1b[0m"]
        with monkeypatch.context() as patch:
            patch.setattr(App, "_display", lambda _app, _screen, update: sent.append(update))
            widget.refresh(Region(3, 0, 1, 1))
            await app.screen.wait_for_refresh()
        assert "hello" in sent[1].render_segments(app.console), "a refresh of any part sends the widget's whole row"
        with app.batch_update():
            assert not internals.send_at_once(widget, patches)
        await app.push_screen(ModalScreen())
        assert not internals.send_at_once(widget, patches)
        await app.pop_screen()
        assert internals.send_at_once(widget, patches)
        app.notify("In the way")
        while not any("In the way" in row.text for row in internals.drawn_rows(app)):
            await pilot.pause()
        assert not internals.send_at_once(widget, patches)


async def test_the_error_that_ended_the_app():
    app = Hello()
    with pytest.raises(ZeroDivisionError):
        async with app.run_test() as pilot:
            assert internals.crash_of(app) is None
            app.call_later(lambda: 1 / 0)
            await pilot.pause()
    assert isinstance(internals.crash_of(app), ZeroDivisionError)


def private_names(path):
    """Those imported from Textual or Rich, and attributes that the module uses and the package never defines."""
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.ImportFrom) and (node.module or "").startswith(("textual", "rich")):
            yield from (*node.module.split("."), *(alias.name for alias in node.names))
        elif isinstance(node, ast.Attribute) and node.attr not in OURS:
            yield node.attr


def defined(node):
    if isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store) and ast.unparse(node.value) == "self":
        return node.attr
    return getattr(node, "name", None) or (node.id if isinstance(node, ast.Name) else None)


MODULES = [*(PACKAGE / "ui").rglob("*.py"), *(PACKAGE / "cli").rglob("*.py")]
OURS = {defined(node) for path in MODULES for node in ast.walk(ast.parse(path.read_text("utf-8")))}
OURS |= {"_replace", "_asdict", "_fields", "_exit"}  # of the standard library


def test_private_names_stay_in_their_place():
    users = {path.name for path in MODULES for name in private_names(path) if name[:1] == "_" and name[:2] != "__"}
    assert users == {"internals.py", "driver.py"}


def test_only_the_tested_versions_are_allowed():
    project = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text("utf-8"))["project"]
    assert {f"{name}=={version(name)}" for name in ("textual", "rich")} <= set(project["dependencies"])

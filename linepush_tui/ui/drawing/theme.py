"""What the terminal can show, and the game's own colours for it."""

from __future__ import annotations

import locale
import os
import sys
from typing import NamedTuple

from textual.theme import Theme


class Ink(NamedTuple):
    """Colours of everything but the tokens."""

    background: str
    panel: str
    text: str
    muted: str
    faint: str
    accent: str
    good: str
    warn: str
    bad: str


_DARK = Ink("#14171f", "#232837", "#e6e9f0", "#9aa3b8", "#4a5268", "#7cc4ff", "#5fd7af", "#ffd75f", "#ff8f6b")
_LIGHT = Ink("#faf8f2", "#e6e2d6", "#23262e", "#5c6270", "#b0b0a8", "#005faf", "#00785a", "#8a5a00", "#c23b10")
# Rounding to 256 colours would turn the tinted greys navy and olive.
_DARK_256 = _DARK._replace(background="#121212", panel="#262626", text="#e4e4e4", muted="#a8a8a8", faint="#585858")
_LIGHT_256 = _LIGHT._replace(background="#ffffff", panel="#e4e4e4", text="#262626", muted="#626262", faint="#a8a8a8")
_GROUNDS = {
    _DARK: ("#181b24", "#20242f"),
    _LIGHT: ("#f6f3ea", "#efebdf"),
    _DARK_256: ("#1c1c1c", "#262626"),
    _LIGHT_256: ("#ffffff", "#eeeeee"),
}

SIXTEEN = (
    *("#000000", "#aa0000", "#00aa00", "#aa5500", "#0000aa", "#aa00aa", "#00aaaa", "#aaaaaa"),
    *("#555555", "#ff5555", "#55ff55", "#ffff55", "#5555ff", "#ff55ff", "#55ffff", "#ffffff"),
)
"""The values that Rich turns into colours 0 to 15. What those look like is up to the terminal: Solarized makes
greys of 10, 11, 12 and 14, and its 8 cannot be seen on 0."""
_DARK_16 = Ink(*(SIXTEEN[number] for number in (0, 0, 15, 7, 12, 6, 2, 3, 9)))
_LIGHT_16 = Ink(*(SIXTEEN[number] for number in (15, 15, 0, 8, 12, 4, 2, 5, 1)))

TRUE_COLOR = 1 << 24
_TRUE_COLOR_TERMS = {"alacritty", "contour", "direct", "foot", "ghostty", "kitty", "rio", "truecolor", "wezterm"}


class Look(NamedTuple):
    colors: int = TRUE_COLOR
    """How many the terminal has: TRUE_COLOR, 256, 16, or 0 under NO_COLOR."""
    ascii: bool = False
    light: bool = False
    remote: bool = False
    """Whether the terminal is at the far end of a link, where every frame costs time."""
    probe: bool = True
    """Whether to ask the terminal how wide it draws frames. The player may have chosen for themselves."""
    wide: bool = False
    """Whether it does draw them wide. The game then draws in ASCII, but East Asian text can still be shown."""
    letters: bool = False
    """Whether tokens keep their letters even where colours alone tell them apart."""
    seams: bool = False
    """Whether half blocks may stop short of their cells' edges, as they do in xterm at some sizes of font."""

    @classmethod
    def detect(cls) -> Look:
        environment = os.environ
        if environment.get("NO_COLOR"):
            colors = 0
        elif _has_true_color():
            colors = 256 if _in_gnu_screen() else TRUE_COLOR
        else:
            colors = 256 if "256col" in environment.get("TERM", "") else 16
        # By convention the last field is the background: 7 and 15 are the whites.
        light = environment.get("COLORFGBG", "").rpartition(";")[2] in ("7", "15")
        choice = environment.get("LINEPUSH_ASCII", "").strip().lower()
        ascii_only = choice not in ("0", "no", "off", "false") if choice else not _has_unicode()
        remote, seams = bool(environment.get("SSH_CONNECTION")), not _draws_own_blocks()
        return cls(colors, ascii_only, light, remote=remote, probe=not choice, seams=seams)

    @property
    def ink(self) -> Ink:
        if self.colors == 16:
            return _LIGHT_16 if self.light else _DARK_16
        if self.colors == 256:
            return _LIGHT_256 if self.light else _DARK_256
        return _LIGHT if self.light else _DARK

    @property
    def ground(self) -> tuple[str, ...]:
        """The two shades of the chequer that a picture's gaps show. Where there are none, each gap has a dot."""
        if self.colors < 256 or self.letters or self.ascii:
            return ()
        return _GROUNDS[self.ink]

    def theme(self) -> Theme:
        ink = self.ink
        return Theme(
            name="linepush-light" if self.light else "linepush-dark",
            dark=not self.light,
            primary=ink.accent,
            accent=ink.accent,
            success=ink.good,
            warning=ink.warn,
            error=ink.bad,
            foreground=ink.text,
            background=ink.background,
            surface=ink.background,
            panel=ink.panel,
            variables={f"ink-{name}": color for name, color in ink._asdict().items()},
        )


def _has_true_color() -> bool:
    """SSH passes TERM on, but not COLORTERM."""
    said = os.environ.get("COLORTERM", "").lower() in ("truecolor", "24bit")
    return said or sys.platform == "win32" or not _TRUE_COLOR_TERMS.isdisjoint(os.environ.get("TERM", "").split("-"))


def _in_gnu_screen() -> bool:
    """It passes COLORTERM on from the terminal outside, but shows only 256 colours. tmux may call itself screen."""
    return "STY" in os.environ or (os.environ.get("TERM", "").startswith("screen") and "TMUX" not in os.environ)


def _draws_own_blocks() -> bool:
    """Others take them from the font. A variable may be inherited, so those of xterm and tmux overrule the rest."""
    names = "VTE_VERSION", "KITTY_WINDOW_ID", "ALACRITTY_WINDOW_ID", "KONSOLE_VERSION", "WT_SESSION"
    program = os.environ.get("TERM_PROGRAM") in ("iTerm.app", "WezTerm", "ghostty", "vscode")
    return (program or any(map(os.environ.get, names))) and os.environ.keys().isdisjoint(("XTERM_VERSION", "TMUX"))


def _has_unicode() -> bool:
    if sys.platform == "win32":
        return True
    # Python swaps the C locale for C.UTF-8 behind our back, by setting LC_CTYPE.
    if os.environ.get("LANG") in ("C", "POSIX") and os.environ.get("LC_CTYPE") == "C.UTF-8":
        return False
    encodings = locale.getencoding(), getattr(sys.__stderr__, "encoding", "utf-8")
    return all(encoding.lower().replace("-", "") == "utf8" for encoding in encodings)

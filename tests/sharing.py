"""Parsing that hundreds of tests would repeat on the same text is done once in each process."""

from dataclasses import replace
from functools import cache

from textual.css.stylesheet import Stylesheet

from linepush_tui.packs.locate import SHIPPED
from linepush_tui.packs.reading import reader


def share_shipped_packs():
    """A shipped file is still found, read and decoded every time. Its levels cannot change, so they are shared."""
    parse = reader._from_toml
    parse_once = cache(parse)

    def from_toml(text, guessed_encoding, path, read_puzzle):
        if path.parent != SHIPPED:
            return parse(text, guessed_encoding, path, read_puzzle)
        # The game may meet two readings of one file, so each is an object of its own here too.
        return replace(parse_once(text, guessed_encoding, path, read_puzzle))

    reader._from_toml = from_toml


def share_css_rules():
    """Textual keeps parsed rules for one app. They depend only on the source and on the theme's variables."""
    parse, parsed = Stylesheet._parse_rules, {}

    def parse_rules(stylesheet, css, **origin):
        key = css, *origin.items(), *stylesheet._variables.items()
        if key not in parsed:
            parsed[key] = parse(stylesheet, css, **origin)
        return parsed[key]

    Stylesheet._parse_rules = parse_rules

"""Finding the strings and comments in TOML that may be invalid."""

import re

QUOTED = re.compile(
    r"('''(?s:.*?)(?:'{3,5}|\Z)"
    r'|"""(?:[^"\\]++|\\(?s:.)|"(?!""))*+(?:"{3,5}|\\?\Z)'
    r"|'[^'\n]*+'?"
    r'|"(?:[^"\\\n]++|\\.)*+"?'
    r"|#.*)"
)
"""A string or a comment. `QUOTED.split` gives the syntax at even indexes, and these at odd ones.

A string that is never closed runs to the end of its line or of the text, which keeps the scan linear.
"""
TRIPLE_QUOTES = ("'''", '"""')
CURLY = "[‘’“”„«»]"
LEVEL_HEADER = re.compile(r"\[\[[ \t]*level[ \t]*\]\]", re.IGNORECASE)


def opens_a_grid(before: str) -> bool:
    """Whether the string that follows this syntax is a start or a goal."""
    return re.search(r"(?i)(start|goal)\s*=\s*$", before[-20:]) is not None

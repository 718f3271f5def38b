"""The colours that a pack may name."""

import re
import unicodedata

from ..engine.errors import LinepushError
from ..engine.text import clipped, suggestion


def parse_color(text: str) -> str:
    """A CSS colour name, #rgb or #rrggbb, as #rrggbb."""
    name = re.sub(r"[\s_-]", "", unicodedata.normalize("NFKC", text)).lower()
    if re.fullmatch("#[0-9a-f]{6}", name):
        return name
    import webcolors  # the shipped packs use no names, so starting the game does not pay for this

    # Terminal users know "bright_red" and its kin; the CSS colours of those names are the bright ones.
    name = {"brightblack": "gray", "brightgreen": "lime"}.get(name, name.removeprefix("bright"))
    if name == "rebeccapurple":  # the one name that CSS has gained since level 3, where webcolors stops
        return "#663399"
    try:
        return str(webcolors.normalize_hex(name) if name.startswith("#") else webcolors.name_to_hex(name))
    except ValueError:
        hint = suggestion(name, [*webcolors.names(), "rebeccapurple"])
        raise LinepushError(f'"{clipped(text)}" is not a colour. Use a CSS name or #rrggbb.{hint}') from None

"""How to mend a line that is not valid TOML. The advice must give a line that the reader then accepts."""

import re

from ...engine.text import clipped
from .keys import FLAG_KEYS, FLAGS

CURLY = "[‘’“”„«»]"
_GRID = "Put the grid on the lines between ''' and '''."


def advise(problem: str, line: str, *, after_a_runaway: bool) -> str:
    """`problem` is the parser's message. `after_a_runaway` says that a string above has swallowed a key."""
    key, _, value = (part.strip() for part in line[:2000].partition("="))
    if re.fullmatch(r"'(?!'')[^']*'[^\s#,}].*|'[^']+' [^#]*'", value):
        return 'The apostrophe ends the text early. Put the text between double quotes: "Winter\'s end".'
    if re.fullmatch(r'"(?!"")(?:[^"\\]|\\.)*"[^#=]*"', value):
        return "The inner double quote ends the text early. Put the text between ''' and '''."
    if re.search(CURLY, line):
        return "Replace its curly quotes with straight quotes."
    if "Unescaped" in problem or "hex value" in problem:
        return "Between double quotes a backslash starts an escape. Put the text between ''' and '''."
    if "Illegal character" in problem or "invalid character" in problem:
        return "Close the quotes on this line (a grid needs ''' at both ends), or remove the control character."
    if line.startswith("```"):
        return "That is a Markdown fence: remove it, and the one at the end."
    if "=" not in line and after_a_runaway:
        return "A grid above it runs on into the next key: close each grid with three quotes, '''."
    if "overwrite" in problem or "twice" in problem:
        return "Give each key once, and start each level with [[level]]."
    if value and not re.fullmatch(r"[A-Za-z0-9_-]+|\".*\"|'.*'", key):
        if not re.fullmatch(r"[A-Za-z]+( [A-Za-z]+)+", key):
            return 'Put the key in quotes, as in "é" = "red".'
        return f"A key is one word, as in {clipped(key.replace(' ', '_'))}."
    if value and value[0] not in "'\"[{":
        return _for_bare_value(key, re.sub(r"\s+#\s.*", "", value))
    return "Write key = value, with text in quotes and a grid between ''' and '''."


def _for_bare_value(key: str, value: str) -> str:
    name, key = key.casefold(), clipped(key)
    if name in FLAG_KEYS:
        meaning = FLAGS.get(value.lower())
        return f"Write {key} = {'true or false' if meaning is None else str(meaning).lower()}."
    if name == "format":
        return "Write format = 1."
    if name == "par":
        return "Write a whole number, as in par = 4."
    if name in ("goal", "box") and (size := re.fullmatch(r"(\d{1,3}) *[xX×] *(\d{1,3})", value)):
        return f'Write box = "{size[1]}x{size[2]}".'
    if name == "box":
        return 'Write width x height in quotes, as in box = "4x3".'
    if name in ("start", "goal"):
        return _GRID
    if clipped(value) != value or set(value) & set('"\\'):
        return "Put the text between ''' and '''."
    return f'Write {key} = "{value}".'

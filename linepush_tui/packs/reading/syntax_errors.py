"""Why a text is not valid TOML: the cause, its line and the mend. The mend must give a line that the reader accepts.

The parser stops where the text stops making sense. After a missing quote that is some lines below the cause, so the
quotes above are looked at first, and only then the line itself.
"""

import re
from typing import NamedTuple

from tomli import TOMLDecodeError

from ...engine.grid import MAX_SIDE
from ...engine.text import clipped
from .keys import FLAG_KEYS, FLAGS, LEVEL_KEYS, PACK_KEYS
from .quoting import CURLY, QUOTED, TRIPLE_QUOTES

_KNOWN_KEY = "|".join((*PACK_KEYS, *LEVEL_KEYS))
_KEY_OR_HEADER = re.compile(rf"(?i)[ \t]*+(?:\[+(?:level|colors)\b|(?:{_KNOWN_KEY})[ \t]*+=)")
# The brackets that each header has on either side.
_HEADERS = {"level": 2, "colors": 1}
_GRID_KEYS = ("start", "goal")
_GRID = "Put the grid on the lines between ''' and '''."
# No mistake needs more of a line to be recognised, and the patterns stay quick on a line of megabytes.
_LONGEST_LINE = 2000
_LONGEST_KEY = 100


class _Cause(NamedTuple):
    line: int
    """From 1."""
    words: str


def stopping_line(error: TOMLDecodeError) -> int | None:
    """The line that the parser could not get past, or None if the text merely ends too soon."""
    text = error.doc
    if error.pos < len(text):
        return error.lineno
    # The parser looks for a closing apostrophe as far as the end of the text, although it belongs on the same line.
    unclosed = next((match for match in QUOTED.finditer(text) if re.fullmatch(r"'[^']*+", match[0])), None)
    return text.count("\n", 0, unclosed.start()) + 1 if unclosed else None


def explain(error: TOMLDecodeError) -> str:
    """The message for a text that the parser refused."""
    text = error.doc
    stop = stopping_line(error) or text.rstrip("\n").count("\n") + 1
    if unclosed := explain_unclosed(text, stop):
        return unclosed
    lines = text.split("\n", stop)[:stop]
    return _message(text, _half_opened(lines) or _in_line(lines[-1], stop, str(error)))


def explain_unclosed(text: str, stop: int) -> str | None:
    """The message, if the last long string that starts above the line `stop` lacks its closing quotes.

    Such a string runs to the end of the file, or takes the opening quotes of the next one for its own.
    """
    line, position, last = 1, 0, None
    for match in QUOTED.finditer(text):
        line, position = line + text.count("\n", position, match.start()), match.start()
        if line > stop:
            break
        if match[0].startswith(TRIPLE_QUOTES) and (line < stop or not _is_closed(match[0])):
            # Quotes at the start of a line were meant to close a string, and the cause lies above them.
            before = text[max(0, position - _LONGEST_KEY) : position].rpartition("\n")[2].rstrip()
            if before.endswith("="):
                last = line, before[:-1].strip(), match[0]
    if last is None or _is_closed(last[2]):
        return None
    return _message(text, _unclosed(*last))


def _message(text: str, cause: _Cause) -> str:
    lines = text.split("\n", cause.line)[: cause.line]
    level = sum(line.lstrip().startswith("[[level]]") for line in lines)
    # A broken header is no part of the level above it.
    is_header = re.fullmatch(r"(?i)\W*level\W*", lines[-1][:_LONGEST_LINE])
    where = f"level {level}: " if level and not is_header else ""
    return f"{where}is not valid TOML: {cause.words}"


def _is_closed(string: str) -> bool:
    """Whether a long string ends in quotes of its own, and not in those that follow the next key."""
    if len(string) < 6 or not string.endswith(string[:3]):
        return False
    last_line = string[:-3].rpartition("\n")[2][-_LONGEST_LINE:]
    next_key = rf"(?i)[ \t]*+(?:[\w-]++[ \t]++=[ \t]*+|(?:{_KNOWN_KEY})=[ \t]*+)"
    return "\n" not in string or not re.fullmatch(next_key, last_line)


def _unclosed(line: int, key: str, string: str) -> _Cause:
    quotes, rows = string[:3], string[3:].split("\n")
    # It was meant to end with the last row that is not blank, before the next key or header.
    count = next((index for index, row in enumerate(rows) if index and _KEY_OR_HEADER.match(row)), len(rows))
    last = max((index for index in range(count) if rows[index].strip()), default=0)
    if wrong := re.search(r"['\"‘’“”`´]+$", rows[last].rstrip()[-9:]):
        mend = f"Line {line + last} ends in {wrong[0]}: write {quotes} there."
    else:
        mend = f"Add {quotes} after line {line + last}."
    what = "grid" if key.casefold() in _GRID_KEYS else "text"
    return _Cause(line, f"the {what} that starts on line {line} lacks its closing quotes. {mend}")


def _half_opened(lines: list[str]) -> _Cause | None:
    """Two opening quotes in place of three are a valid empty string, so the parser stops only at a later row."""
    for number in range(len(lines), 0, -1)[: 2 * MAX_SIDE]:
        line = lines[number - 1][:_LONGEST_LINE].strip()
        if number < len(lines) and (match := re.fullmatch(r"[\w-]+\s*=\s*(''|\"\")", line)):
            return _Cause(
                number, f"line {number} has two opening quotes where it needs three. Write {match[1][0] * 3}."
            )
        if _KEY_OR_HEADER.match(line) or re.match(r"[\w-]+\s*(=|\s['\"\d])", line):
            return None
    return None


def _in_line(line: str, number: int, complaint: str) -> _Cause:
    shown, line = clipped(line.strip()), line.strip()
    if len(line) > _LONGEST_LINE:
        line = line[: _LONGEST_LINE // 2] + line[-_LONGEST_LINE // 2 :]
    if twice := re.match(r"Duplicate inline table key (['\"])(.*)\1", complaint):
        return _Cause(number, f'line {number} ("{shown}") gives "{clipped(twice[2])}" twice. Keep one.')
    if missing := _missing_bracket(line) or _missing_equals(line) or _missing_quote(line):
        return _Cause(number, f'line {number} ("{shown}") {missing}')
    return _Cause(number, f'{clipped(complaint, 120)}, in "{shown}". {_advice(complaint, line)}')


def _missing_bracket(line: str) -> str:
    match = re.fullmatch(r"(\[*) *([\w.-]+) *(\]*)\s*(?:#.*)?", line)
    if not match or not (match[1] or match[3] or match[2].casefold() in _HEADERS):
        return ""
    opened, name, closed = len(match[1]), match[2], len(match[3])
    wanted = _HEADERS.get(name.casefold(), min(2, max(opened, closed)))
    if opened == closed == wanted:
        return ""
    how = "lacks a bracket" if min(opened, closed) < wanted else "has a bracket too many"
    return f"{how}. Write {'[' * wanted}{clipped(name)}{']' * wanted}."


def _missing_equals(line: str) -> str:
    match = re.fullmatch(
        rf"(?i)([\w.-]++|\"[^\"]++\")\s*+:?\s*+(['\"\[].*)|({_KNOWN_KEY})(?:\s*+:\s*+|\s++|(?=\d|true|false))([^=]+)",
        line,
    )
    # An equals sign that is outside any closed string is the line's own, and something else is amiss.
    if not match or "=" in re.sub(r"'[^']*+'(?!')|\"[^\"]*+\"", "", line):
        return ""
    key, value = match[1] or match[3], match[2] or match[4]
    return f"lacks its equals sign. Write {clipped(key)} = {value if clipped(value) == value else '...'}."


def _missing_quote(line: str) -> str:
    key, equals, value = (part.strip() for part in line.partition("="))
    if not equals or re.search(CURLY, value[-1:]):
        return ""
    if not value:
        opening = "'''" if key.casefold() in _GRID_KEYS else '"""'
        return f"lacks its value, or the opening quotes of one on the lines below. Add the value, or {opening}."
    if key.count('"') == 1 and '"' in (key[0], key[-1]):
        return f'lacks a quote around its key. Write "{clipped(key.strip(chr(34)))}".'
    if value.startswith(TRIPLE_QUOTES):
        return ""
    if match := re.fullmatch(r"(''|\"\")[^'\"\s#].*", value):
        return f"has two opening quotes where it needs one or three. Write {match[1][0] * 3} at both ends."
    if re.fullmatch(r"'[^']*+|\"(?:[^\"\\]|\\.)*+", value):
        if len(value) == 1 or key.casefold() in _GRID_KEYS:
            return f"lacks its closing quote. Add {value[0]} at the end, or for several lines put ''' at both ends."
        return f"lacks its closing quote. Add {value[0]} at the end of the text."
    closing = re.search(r"(?<!\\)('{3}|\"{3}|['\"])\s*(?:#[^'\"]*)?$", value)
    opens = re.match(r"['\"\[]|\{(?!\w+:)", value)  # A note may begin with {key:undo}, which opens no table.
    if closing and not opens and not re.search(rf"(?<!\\){closing[1]}", value[: closing.start()]):
        return f"lacks its opening quote. Add {closing[1]} after the equals sign."
    if value[0] == "[" and "]" not in value:
        return "lacks its closing bracket. Add ] at the end."
    return ""


def _advice(complaint: str, line: str) -> str:
    """For the rarer mistakes. The parser's errors have no types, so its words must tell some of them apart."""
    key, _, value = (part.strip() for part in line.partition("="))
    if re.fullmatch(r"'(?!'')[^']*'[^\s#,}].*|'[^']+' [^#]*'", value):
        return 'The apostrophe ends the text early. Put the text between double quotes: "Winter\'s end".'
    if re.fullmatch(r'"(?!"")(?:[^"\\]|\\.)*"[^#=]*"', value):
        return "The inner double quote ends the text early. Put the text between ''' and '''."
    if re.search(CURLY, line):
        return "Replace its curly quotes with straight quotes."
    if "Unescaped" in complaint or "hex value" in complaint:
        return "Between double quotes a backslash starts an escape. Put the text between ''' and '''."
    if "Illegal character" in complaint or "invalid character" in complaint:
        return "Close the quotes on this line, or remove the control character."
    if "Unclosed" in complaint:
        return "A bracket or a comma is missing on this line or just above it."
    if line.startswith("```"):
        return "That is a Markdown fence: remove it, and the one at the end."
    if "overwrite" in complaint or "twice" in complaint:
        in_a_level = key.casefold() in LEVEL_KEYS
        return "Give each key once, and start each level with [[level]]." if in_a_level else "Give each key once."
    if line.startswith("["):
        return "A line that starts with [ is a heading. Write only its name between the brackets, and nothing after."
    if value and not re.fullmatch(r"[A-Za-z0-9_.-]+(?<!\.)|\".*\"|'.*'", key):
        if not re.fullmatch(r"[A-Za-z]+( [A-Za-z]+)+", key):
            return 'Put the key in quotes, as in "é" = "red".'
        return f"A key is one word, as in {clipped(key.replace(' ', '_'))}."
    if value and value[0] not in "'\"[{":
        return _for_bare_value(key, re.sub(r"\s+#\s.*", "", value))
    return "Write key = value, with text in quotes, and several lines between ''' and '''."


def _for_bare_value(key: str, value: str) -> str:
    name, key = key.casefold(), clipped(key)
    if name in FLAG_KEYS:
        meaning = FLAGS.get(value.lower())
        return f"Write {key} = {'true or false' if meaning is None else str(meaning).lower()}."
    if name == "format":
        return "Write format = 1."
    if name in ("par", "par_turns"):
        return f"Write a whole number, as in {key} = 4."
    if name in ("goal", "box") and (size := re.fullmatch(r"(\d{1,3}) *[xX×] *(\d{1,3})", value)):
        return f'Write box = "{size[1]}x{size[2]}".'
    if name == "box":
        return 'Write width x height in quotes, as in box = "4x3".'
    if name in _GRID_KEYS:
        return _GRID
    if clipped(value) != value or set(value) & set('"\\'):
        return "Put the text between ''' and '''."
    return f'Write {key} = "{value}".'

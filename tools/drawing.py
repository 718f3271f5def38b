"""The drawings of the daily pictures: python -m tools.drawing FILE... [--sheets FOLDER] [--blind]

A drawing is a line such as `= Snowman @winter`, and then its rows, with a letter of `SHADES` for each pixel and `.`
for a gap. After `@` may stand a season, a day of the year (`10-31`) or a date. The command says which drawings break
a rule, and can paint sheets of them, with or without their names.
"""

import argparse
from functools import cache
from itertools import combinations, product
from pathlib import Path
from random import Random
from typing import NamedTuple

from PIL import Image, ImageDraw

from linepush_tui.ui.drawing.shades import least_apart, off_the_ground
from linepush_tui.ui.drawing.theme import Look

FOLDER = Path(__file__).with_name("drawings")
WIDEST, TALLEST = 10, 8
SHADES = {
    "R": ("#e0282e", "#c81e28", "#f04848", "#a81420", "#ff5f5f"),  # red
    "O": ("#e68f10", "#ff8700", "#ffa53c", "#e06c00"),  # orange
    "Y": ("#fadc34", "#ffeb66", "#ffd700"),  # yellow
    "G": ("#21c785", "#35b060", "#00af87", "#62dc8c"),  # green
    "T": ("#0f7a70", "#14784c", "#00875f", "#1f8a30"),  # dark green
    "C": ("#8cdafa", "#a8e4ff", "#66ccf5"),  # light blue
    "B": ("#3b93e8", "#2468dc", "#1a54d0", "#005fff"),  # blue
    "V": ("#8a4fd8", "#7a2fb8", "#a860f0", "#870087"),  # violet
    "P": ("#f098c4", "#ff87af", "#ffafd7", "#e86aa8", "#ff5faf"),  # pink
    "N": ("#824f10", "#9a5f2c", "#6e4226", "#875f3c", "#5f3a1e"),  # brown
    "E": ("#e4b678", "#f0cc9c", "#d49c5c", "#e0b898"),  # tan
    "W": ("#ececec", "#ffffff"),  # white
    "S": ("#aab0b8", "#9098a4", "#8a8a8a"),  # grey
    "K": ("#5a6070", "#484c58"),  # black, as light as it must be on a dark screen
}
"""For each letter, the shades that may stand for it, best first."""
APART = 21
"""The least difference between two colours of a drawing, for any eye. 20 is another colour at a glance."""
_LOOKS = Look(), Look(256), Look(light=True), Look(256, light=True)
_PIXEL, _COLUMNS, _ROWS = 12, 8, 5


class Drawing(NamedTuple):
    name: str
    when: str
    rows: tuple[str, ...]

    @property
    def letters(self) -> list[str]:
        return sorted(set("".join(self.rows)) - {"."})

    def colors(self) -> dict[str, str] | None:
        """The best shades that stay apart, if there are any."""
        choices = product(*(enumerate(SHADES[letter]) for letter in self.letters))
        for choice in sorted(choices, key=lambda choice: sum(rank for rank, _ in choice)):
            shades = [shade for _, shade in choice]
            if all(_difference(*pair) >= APART for pair in combinations(shades, 2)):
                return dict(zip(self.letters, shades, strict=True))
        return None

    def fault(self) -> str:
        columns = ["".join(column) for column in zip(*self.rows, strict=False)]
        if len(set(map(len, self.rows))) != 1:
            return "its rows differ in length"
        if len(columns) > WIDEST or len(self.rows) > TALLEST:
            return f"it is larger than {WIDEST}x{TALLEST}"
        if any(not line.strip(".") for line in (*self.rows, *columns)):
            return "it has an empty row or column"
        if not (3 <= len(self.letters) <= 5 and set(self.letters) <= set(SHADES)):
            return "it needs three to five of the letters"
        return "" if self.colors() else "a colour-blind player would confuse two of its colours"


@cache
def _difference(one: str, other: str) -> float:
    return min(least_apart([off_the_ground(one, look), off_the_ground(other, look)]) for look in _LOOKS)


def read(files: list[Path]) -> list[Drawing]:
    drawings = []
    for file in files:
        for entry in file.read_text("utf-8").split("= ")[1:]:
            heading, *rows = entry.strip().splitlines()
            name, _, when = heading.partition(" @")
            drawings.append(Drawing(name, when, tuple(rows)))
    return drawings


def sheet(drawings: list[Drawing], captions: list[str]) -> Image.Image:
    width, height = (WIDEST + 2) * _PIXEL, (TALLEST + 3) * _PIXEL
    image = Image.new("RGB", (_COLUMNS * width, _ROWS * height), Look().ink.background)
    pen = ImageDraw.Draw(image)
    for index, (drawing, caption) in enumerate(zip(drawings, captions, strict=True)):
        left, top = index % _COLUMNS * width + _PIXEL, index // _COLUMNS * height + 2 * _PIXEL
        pen.text((left, top - 16), caption)
        colors = drawing.colors() or {letter: shades[0] for letter, shades in SHADES.items()}
        for y, row in enumerate(drawing.rows):
            for x, letter in enumerate(row):
                corner = left + x * _PIXEL, top + y * _PIXEL
                if letter in colors:
                    pen.rectangle([corner, (corner[0] + _PIXEL - 1, corner[1] + _PIXEL - 1)], colors[letter])
    return image


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--sheets", type=Path, help="a folder for the sheets")
    parser.add_argument("--blind", action="store_true", help="shuffle and number the drawings, and print the names")
    asked = parser.parse_args()

    drawings = read(asked.files)
    for drawing in drawings:
        if fault := drawing.fault():
            print(f"{drawing.name}: {fault}")
    captions = [drawing.name for drawing in drawings]
    if asked.blind:
        Random(0).shuffle(drawings)
        captions = [str(number) for number in range(1, len(drawings) + 1)]
        print(*(f"{number} {drawing.name}" for number, drawing in enumerate(drawings, 1)), sep="\n")
    if asked.sheets:
        asked.sheets.mkdir(parents=True, exist_ok=True)
        count = _COLUMNS * _ROWS
        for first in range(0, len(drawings), count):
            part = slice(first, first + count)
            sheet(drawings[part], captions[part]).save(asked.sheets / f"{first // count + 1:02}.png")


if __name__ == "__main__":
    main()

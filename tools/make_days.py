"""The packs of the daily pictures, from the drawings: python -m tools.make_days [--afresh]

A pinned drawing gets its date. Every other date gets a drawing that is in season, that comes from another file than its
neighbours' if possible, and that tears as its weekday demands. A date keeps the puzzle that it has for as long as that
drawing stays the same, so a second run changes only what it must. Released dates keep their puzzles for good: the
digest in tests/game/days/test_pictures.py holds them.
"""

import argparse
import sys
from collections.abc import Iterable
from dataclasses import replace
from datetime import date, timedelta
from functools import cache
from itertools import groupby
from pathlib import Path
from random import Random

from linepush_tui import Board, Level, Pack, load_pack
from linepush_tui.game.days.pictures import FIRST, LAST
from linepush_tui.game.generation.tear.beam import Attempt
from linepush_tui.game.generation.tear.taste import Aim
from linepush_tui.game.generation.tear.week import WEEK, worthy_tears
from linepush_tui.packs.locate import SHIPPED
from linepush_tui.packs.writing.document import pack_text
from linepush_tui.packs.writing.files import write_atomically

from .drawing import FOLDER, Drawing, read

DAYS = [FIRST + timedelta(number) for number in range((LAST - FIRST).days + 1)]
SEASONS = "winter", "spring", "summer", "autumn"
"""Those of the north, in whole months from December."""
LEAP_DAYS_SOURCE = FIRST + timedelta(1)
"""Its drawing returns on leap days, so it must suit any season."""
_ATTEMPTS = Attempt(effort=2, care=1), Attempt(effort=2, care=0.5), Attempt(effort=2, care=0.3)
_FOR_A_PIN = Attempt(effort=6, care=1), Attempt(effort=6, care=0.5), Attempt(effort=6, care=0.2)
"""No other drawing can take a pinned one's date, so it gets a longer search where the usual one fails."""


def is_pinned(drawing: Drawing) -> bool:
    return drawing.when not in ("", *SEASONS)


def suits(drawing: Drawing, day: date) -> bool:
    """Whether the date is in the drawing's season, or is one that it is pinned to."""
    if day == LEAP_DAYS_SOURCE:
        return not drawing.when
    return drawing.when in ("", SEASONS[day.month % 12 // 3], f"{day:%m-%d}", day.isoformat())


@cache
def picture(drawing: Drawing) -> Level:
    goal = Board.parse("\n".join(drawing.rows))
    return Level(goal, goal, drawing.name, colors=drawing.colors() or {}, picture=True)


@cache
def torn(drawing: Drawing, aims: tuple[Aim, ...]) -> Level | None:
    """The best tear for the first of a day's aims that the drawing can meet."""
    for attempts in (_ATTEMPTS, _FOR_A_PIN) if is_pinned(drawing) else (_ATTEMPTS,):
        for aim in aims:
            if found := list(worthy_tears(picture(drawing), aim, drawing.name, attempts)):
                return max(found, key=lambda each: each.tear).level
    return None


class Calendar:
    """Dates, as they are given their puzzles. `topics` names the file of each drawing."""

    def __init__(self, days: list[date], topics: dict[Drawing, str], earlier: dict[date, Level]) -> None:
        self._days, self._topics, self._earlier = days, topics, earlier
        self._drawings: dict[date, Drawing] = {}
        self.levels: dict[date, Level] = {}
        self.spares = list(topics)
        self._chance = Random(0)
        self._chance.shuffle(self.spares)

    def fill(self) -> None:
        # A whole date goes before a day of the year, which can fall in either December.
        for drawing in sorted(filter(is_pinned, self.spares), key=lambda drawing: -len(drawing.when)):
            if not any(self._give(day, [drawing]) for day in self.empty_days() if suits(drawing, day)):
                print(f"{drawing.name} cannot have {drawing.when}: it is taken, or the drawing does not tear for it.")
        for day in self.empty_days():
            if earlier := self._earlier.get(day):
                self._give(day, [drawing for drawing in self.spares if drawing.name == earlier.name])
        # Fewer drawings tear for a weekend, so it chooses first. Chance spreads a season's drawings over its weeks.
        for day in sorted(self.empty_days(), key=lambda day: (day.weekday() < 5, self._chance.random())):
            self._give(day, sorted(self.spares, key=lambda drawing: self._rank(drawing, day)))

    def empty_days(self) -> list[date]:
        return [day for day in self._days if day not in self.levels]

    def _rank(self, drawing: Drawing, day: date) -> tuple[int, bool]:
        """The lowest is tried first. A season's drawings have fewer dates to go to, so the weekdays use them up."""
        neighbours = [self._drawings.get(day + timedelta(step)) for step in (-1, 1)]
        alike = sum(self._topics[other] == self._topics[drawing] for other in neighbours if other)
        return alike, day.weekday() < 5 and not drawing.when

    def _give(self, day: date, drawings: Iterable[Drawing]) -> bool:
        """Give the date the first of these drawings that suits it and tears for it, if any does."""
        for drawing in drawings:
            if suits(drawing, day) and (level := self._kept(day, drawing) or torn(drawing, WEEK[day.weekday()])):
                self.levels[day], self._drawings[day] = level, drawing
                self.spares.remove(drawing)
                return True
        return False

    def _kept(self, day: date, drawing: Drawing) -> Level | None:
        earlier, drawn = self._earlier.get(day), picture(drawing)
        if earlier and earlier.goal == drawn.goal:
            return replace(earlier, name=drawn.name, colors=drawn.colors)
        return None


def topics_in(folder: Path) -> dict[Drawing, str]:
    """The drawings that keep the rules, each with the name of its file. Any other is reported."""
    topics, names = {}, set()
    for file in sorted(folder.glob("*.txt")):
        for drawing in read([file]):
            if fault := "it is drawn twice" if drawing.name in names else drawing.fault():
                print(f"{drawing.name} is left out: {fault}.")
            else:
                topics[drawing] = file.stem
                names.add(drawing.name)
    return topics


def read_months(folder: Path) -> dict[date, Level]:
    return {
        date.fromisoformat(f"{file.stem}-{number:02}"): level
        for file in folder.glob("*.toml")
        for number, level in enumerate(load_pack(file).levels, 1)
    }


def write_months(folder: Path, levels: dict[date, Level]) -> None:
    for month, days in groupby(sorted(levels), key=lambda day: day.replace(day=1)):
        pack = Pack(tuple(levels[day] for day in days), f"{month:%B %Y}")
        write_atomically(folder / f"{month:%Y-%m}.toml", pack_text(pack))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--afresh", action="store_true", help="choose and tear every date anew")
    asked = parser.parse_args()

    folder = SHIPPED / "days"
    earlier = read_months(folder)
    calendar = Calendar(DAYS, topics_in(FOLDER), {} if asked.afresh else earlier)
    calendar.fill()
    if empty := calendar.empty_days():
        sys.exit(f"Nothing was written, since no drawing is left for {', '.join(map(str, empty))}.")
    write_months(folder, calendar.levels)
    changed = [day for day in DAYS if day not in earlier or earlier[day].key != calendar.levels[day].key]
    print(f"{len(changed)} of {len(DAYS)} dates have a new puzzle, and {len(calendar.spares)} drawings are spare.")


if __name__ == "__main__":
    main()

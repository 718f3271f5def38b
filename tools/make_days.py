"""The packs of the daily pictures, from the drawings: python -m tools.make_days [--afresh]

A pinned drawing gets its date. Every other date gets the drawing in season whose tear for that weekday is the best and
the least like those of the days around it. A date keeps the puzzle that it has for as long as that drawing stays the
same, so a second run changes only what it must. Released dates keep their puzzles for good: the digest in
tests/game/days/test_pictures.py holds them.
"""

import argparse
import sys
from dataclasses import replace
from datetime import date, timedelta
from functools import cache
from itertools import groupby
from pathlib import Path
from random import Random
from typing import NamedTuple

from linepush_tui import Level, Pack, load_pack
from linepush_tui.game.days.pictures import FIRST, LAST, LEAP_DAYS_SOURCE
from linepush_tui.game.generation.tear.taste import Aim
from linepush_tui.game.generation.tear.week import WEEK
from linepush_tui.packs.locate import SHIPPED
from linepush_tui.packs.writing.document import pack_text
from linepush_tui.packs.writing.files import write_atomically

from .daily_offers import GLANCE, LAST_RESORT, STUDY, Feel, offers, picture
from .drawing import FOLDER, Drawing, read

DAYS = [FIRST + timedelta(number) for number in range((LAST - FIRST).days + 1)]
SEASONS = "winter", "spring", "summer", "autumn"
"""Those of the north, in whole months from December."""
_AROUND = {-1: 1.0, 1: 1.0, -2: 0.4, 2: 0.4, -7: 0.2, 7: 0.2}
"""How much it counts that a puzzle is like the one so many days away."""
# These points are added to a tear's own, or taken from them.
_IN_SEASON = 4.0  # For a season's drawing, which has fewer dates to go to.
_SAME_TOPIC = 2.0
_MASS = 5.0  # Against each push, so that such drawings go to short days, or stay spare.
_DRUMMING = {4: 12.0, 5: 6.0, 6: 4.0}  # By par, since a short puzzle has nothing else to it.
_MISLED = 2.0  # Against each step, beyond one, at which looking two pushes ahead misleads.
_STRAY, _STRAYS_BEYOND_PAR = 0.7, 6  # Against each token out of place, beyond so many.


def is_pinned(drawing: Drawing) -> bool:
    return drawing.when not in ("", *SEASONS)


def suits(drawing: Drawing, day: date) -> bool:
    """Whether the date is in the drawing's season, or is one that it is pinned to."""
    if day == LEAP_DAYS_SOURCE:
        return not drawing.when
    return drawing.when in ("", SEASONS[day.month % 12 // 3], f"{day:%m-%d}", day.isoformat())


def mass(drawing: Drawing) -> float:
    """How far the commonest colour exceeds half of the tokens. Nobody can follow what moves inside such a mass."""
    counts = list(map("".join(drawing.rows).count, drawing.letters))
    return max(max(counts) / sum(counts) - 0.5, 0)


class Choice(NamedTuple):
    drawing: Drawing
    level: Level
    feel: Feel
    points: float = 0


@cache
def choices(drawing: Drawing, aim: Aim, length: int) -> list[Choice]:
    """What the drawing offers, with points that can be compared with another drawing's."""
    found, own = [], _IN_SEASON * bool(drawing.when) - _MASS * mass(drawing) * aim.pushes
    for level, points, misled in offers(drawing, aim, length):
        feel = Feel.of(level)
        murk = _MISLED * max(misled - 1, 0) + _STRAY * max(feel.strays - aim.pushes - _STRAYS_BEYOND_PAR, 0)
        found.append(Choice(drawing, level, feel, points + own - murk - _DRUMMING.get(aim.pushes, 0) * feel.drums))
    return found


def aim_of(day: date) -> Aim:
    """The shortest that the weekday allows. A seventh push adds foresight, and no pleasure."""
    return min(WEEK[day.weekday()])


class Calendar:
    """Dates, as they are given their puzzles. `topics` names the file of each drawing."""

    def __init__(self, days: list[date], topics: dict[Drawing, str], earlier: dict[date, Level]) -> None:
        self._days, self._topics, self._earlier = days, topics, earlier
        self._chosen: dict[date, Choice] = {}
        self.spares = list(topics)
        self._chance = Random(0)
        self._chance.shuffle(self.spares)

    @property
    def levels(self) -> dict[date, Level]:
        return {day: chosen.level for day, chosen in self._chosen.items()}

    def fill(self) -> None:
        # A whole date goes before a day of the year, which can fall in either December.
        for drawing in sorted(filter(is_pinned, self.spares), key=lambda drawing: -len(drawing.when)):
            days = [day for day in self.empty_days() if suits(drawing, day)]
            if not any(self._keep(day, [drawing]) or self._pin(day, drawing) for day in days):
                print(f"{drawing.name} cannot have {drawing.when}: {'it does not tear' if days else 'it is taken'}.")
        for day in self.empty_days():
            self._keep(day, self.spares)
        # Fewer drawings tear for a hard day, so it chooses first. Chance spreads a season's drawings over its weeks.
        days = sorted(self.empty_days(), key=lambda day: (-aim_of(day).pushes, self._chance.random()))
        for day in days:
            # A weekend has the pick of all drawings. What is left for the weekdays needs a longer search.
            self._choose(day, self.spares, GLANCE if aim_of(day).above_excess else STUDY)
        # Now that its neighbours are known, each date chooses again among the tears of its own drawing.
        for day in days:
            if day in self._chosen:
                drawing = self._chosen.pop(day).drawing
                self.spares.append(drawing)
                self._choose(day, [drawing], STUDY)
                print(day, drawing.name)

    def empty_days(self) -> list[date]:
        return [day for day in self._days if day not in self._chosen]

    def _keep(self, day: date, drawings: list[Drawing]) -> bool:
        """Leave the date its puzzle, if one of these drawings is still its goal."""
        earlier = self._earlier.get(day)
        for drawing in drawings:
            if earlier and suits(drawing, day) and earlier.goal == (drawn := picture(drawing)).goal:
                level = replace(earlier, name=drawn.name, colors=drawn.colors)
                self._give(day, Choice(drawing, level, Feel.of(level)))
                return True
        return False

    def _pin(self, day: date, drawing: Drawing) -> bool:
        return self._choose(day, [drawing], STUDY) or self._choose(day, [drawing], LAST_RESORT)

    def _choose(self, day: date, drawings: list[Drawing], longest: int) -> bool:
        """Give the date the best that searches up to this length find in these drawings, if they find any."""
        found = [
            choice
            for drawing in drawings
            if suits(drawing, day)
            for length in range(longest + 1)
            for choice in choices(drawing, aim_of(day), length)
        ]
        if found:
            self._give(day, max(found, key=lambda choice: round(choice.points - self._sameness(choice, day), 6)))
        return bool(found)

    def _sameness(self, choice: Choice, day: date) -> float:
        points = 0.0
        for step, weight in _AROUND.items():
            if other := self._chosen.get(day + timedelta(step)):
                same_topic = self._topics[other.drawing] == self._topics[choice.drawing]
                points += weight * (choice.feel.likeness(other.feel) + _SAME_TOPIC * same_topic)
        return points

    def _give(self, day: date, choice: Choice) -> None:
        self._chosen[day] = choice
        self.spares.remove(choice.drawing)


def topics_in(folder: Path) -> dict[Drawing, str]:
    """The drawings that keep the rules, each with the name of its file. Any other is reported."""
    topics = {}
    names = {level.name for level in load_pack(SHIPPED).levels if level.is_picture}
    for file in sorted(folder.glob("*.txt")):
        for drawing in read([file]):
            if fault := "there is such a picture already" if drawing.name in names else drawing.fault():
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

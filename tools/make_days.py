"""The packs of the daily pictures, from the drawings: python -m tools.make_days [--afresh]

A pinned drawing gets its date. Every other date gets a drawing that is in season, that comes from another file than its
neighbours' if possible, and that tears as its weekday demands. A date keeps the puzzle that it has for as long as that
drawing stays the same, so a second run changes only what it must. Released dates keep their puzzles for good: the
digest in tests/game/days/test_pictures.py holds them.
"""

import argparse
import sys
from calendar import SATURDAY
from contextlib import suppress
from dataclasses import replace
from datetime import date, timedelta
from functools import cache
from itertools import groupby, product
from pathlib import Path
from random import Random
from typing import NamedTuple

from linepush_tui import Board, Level, Pack, load_pack
from linepush_tui.engine.goal import goal_board
from linepush_tui.game.days.pictures import FIRST, LAST, LEAP_DAYS_SOURCE
from linepush_tui.game.generation.like import NotThatFar
from linepush_tui.game.generation.tear.beam import Attempt
from linepush_tui.game.generation.tear.sights import out_of_place
from linepush_tui.game.generation.tear.taste import Aim
from linepush_tui.game.generation.tear.tearing import Torn, tears
from linepush_tui.game.generation.tear.week import WEEK, worthy_tears
from linepush_tui.packs.locate import SHIPPED
from linepush_tui.packs.writing.document import pack_text
from linepush_tui.packs.writing.files import write_atomically
from linepush_tui.solver.judging.measures import measure

from .drawing import FOLDER, Drawing, read

DAYS = [FIRST + timedelta(number) for number in range((LAST - FIRST).days + 1)]
SEASONS = "winter", "spring", "summer", "autumn"
"""Those of the north, in whole months from December."""
_ATTEMPTS = Attempt(effort=2.5, care=1, whim=1), Attempt(effort=2, care=0.4, whim=1)
_FOR_A_PIN = tuple(Attempt(effort=3, care=care, whim=1) for care in (1, 0.5, 0.2, 0.05) * 2)
"""No other drawing can take a pinned one's date, so it gets a longer search."""
_STRAYS_BEYOND_PAR, _MOST_STRAYS = 5, 11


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
def twists(drawing: Drawing) -> bool:
    """Whether a quick search finds a par above the excess. Many outlines allow none."""
    with suppress(NotThatFar):
        quick = [Attempt(effort=0.7, care=0.3)]
        return any(tears(picture(drawing), Aim.of(4, above_excess=True), 0, quick, lambda: None))
    return False


def is_a_slab(drawing: Drawing) -> bool:
    """Whether one colour fills half of the box. Nobody can follow what moves inside such a mass."""
    pixels = "".join(drawing.rows)
    return max(map(pixels.count, drawing.letters)) >= len(pixels) / 2


def finish(level: Level) -> str:
    """The last three pushes. All ways of rocking along one axis feel the same, and so count as one."""
    last = (level.moves or "")[-3:]
    return "".join(sorted(set(last))) if set(last) in ({"L", "R"}, {"U", "D"}) else last


class Choice(NamedTuple):
    drawing: Drawing
    level: Level
    points: float
    fine: bool


def is_fine(torn: Torn, aim: Aim) -> bool:
    """More than the week demands: few tokens out of place, little to mislead, and a twist or a third of the luck."""
    start, goal = torn.level.start, goal_board(torn.level.goal)
    if out_of_place(start.grid[None], goal.grid)[0] > min(aim.pushes + _STRAYS_BEYOND_PAR, _MOST_STRAYS):
        return False
    # The easiest day and the longest can be solved by looking two pushes ahead. The others may need one insight.
    if torn.tear.misled > (0 if aim.pushes in (3, 7) else 1):
        return False
    measures = measure(start, goal, aim.pushes)
    padded = measures.stretches < aim.pushes - 2
    return not padded and (measures.par > measures.excess or measures.luck <= aim.luck / 3)


@cache
def choice(drawing: Drawing, aim: Aim) -> Choice | None:
    """The first fine tear, or else the best that meets the aim."""
    found = []
    for torn in worthy_tears(picture(drawing), aim, drawing.name, _FOR_A_PIN if is_pinned(drawing) else _ATTEMPTS):
        found.append(Choice(drawing, torn.level, torn.tear.points, is_fine(torn, aim)))
        if found[-1].fine:
            return found[-1]
    return max(found, key=lambda each: each.points, default=None)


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
            days = [day for day in self.empty_days() if suits(drawing, day)]
            if not any(self._keep(day, [drawing]) or self._tear(day, [drawing]) for day in days):
                print(f"{drawing.name} cannot have {drawing.when}: {'it does not tear' if days else 'it is taken'}.")
        for day in self.empty_days():
            self._keep(day, self.spares)
        # Fewer drawings tear for a hard day, so it chooses first. Chance spreads a season's drawings over its weeks.
        days = sorted(self.empty_days(), key=lambda day: (-WEEK[day.weekday()][-1].pushes, self._chance.random()))
        for day in days:
            drawings = sorted(self.spares, key=lambda drawing: self._rank(drawing, day))
            if day.weekday() >= SATURDAY:
                drawings = list(filter(twists, drawings))
            self._tear(day, drawings)

    def empty_days(self) -> list[date]:
        return [day for day in self._days if day not in self.levels]

    def _rank(self, drawing: Drawing, day: date) -> tuple[int, ...]:
        """The lowest is tried first. A season's drawings have fewer dates to go to, so the weekdays use them up."""
        seasonless = day.weekday() < SATURDAY and not drawing.when
        return is_a_slab(drawing), self._alike(drawing, day), not twists(drawing), seasonless

    def _alike(self, drawing: Drawing, day: date) -> int:
        """How many of the date's two neighbours have a drawing of this one's topic."""
        neighbours = [self._drawings.get(day + timedelta(step)) for step in (-1, 1)]
        return sum(self._topics[other] == self._topics[drawing] for other in neighbours if other)

    def _repeats(self, level: Level, day: date) -> bool:
        neighbours = [self.levels.get(day + timedelta(step)) for step in (-1, 1)]
        return any(finish(other) == finish(level) for other in neighbours if other)

    def _flaws(self, chosen: Choice, day: date) -> tuple[float, ...]:
        """The least is best. Of two tears that are not fine, the shorter is the less murky."""
        repeats, alike = self._repeats(chosen.level, day), self._alike(chosen.drawing, day)
        return not chosen.fine, repeats, alike, chosen.level.par or 0, -chosen.points

    def _keep(self, day: date, drawings: list[Drawing]) -> bool:
        """Leave the date its puzzle, if one of these drawings is still its goal."""
        earlier = self._earlier.get(day)
        for drawing in drawings:
            if earlier and suits(drawing, day) and earlier.goal == (drawn := picture(drawing)).goal:
                self._give(day, drawing, replace(earlier, name=drawn.name, colors=drawn.colors))
                return True
        return False

    def _tear(self, day: date, drawings: list[Drawing]) -> bool:
        """Give the date the first of these drawings that has a fine tear with a new finish, or else the best."""
        found = []
        for drawing, aim in product(drawings, WEEK[day.weekday()]):
            if suits(drawing, day) and (chosen := choice(drawing, aim)):
                if chosen.fine and not self._repeats(chosen.level, day):
                    found = [chosen]
                    break
                found.append(chosen)
        if found:
            best = min(found, key=lambda each: self._flaws(each, day))
            self._give(day, best.drawing, best.level)
            print(day, best.drawing.name)
        return bool(found)

    def _give(self, day: date, drawing: Drawing, level: Level) -> None:
        self.levels[day], self._drawings[day] = level, drawing
        self.spares.remove(drawing)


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

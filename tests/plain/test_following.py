"""A listener who types only what plain text prints."""

import re
from contextlib import closing

import pytest

from linepush_tui import Level, load_pack
from linepush_tui.game import campaign
from linepush_tui.game.storage.opening import open_progress
from linepush_tui.game.storage.store import Store
from linepush_tui.packs import share
from linepush_tui.plain.game import PlainGame
from tests.naive import board

MOVES = re.compile(r"Push \w+\.|Play [A-Z]\w+ (left|right).*|(Turn|Swing|Weave|Three|Next)[:,] [A-Z]\w+ (left|right).*")
ONLY_ON_SCREEN = re.compile(
    r"[^ -~]|[{}*]|\b(press\w*|keys?|arrows?|tab|digit|screen|margin|footer|click|lit|dim\w*|fram\w+|mark\w*|tick)\b",
    re.IGNORECASE,
)


class Listener:
    def __init__(self, folder, capsys):
        self._capsys, self._folder, self._tried = capsys, folder, set()
        self.store = Store(folder / "progress.sqlite3")
        self.game = PlainGame(self.store, None)
        self.game.begin(None)
        self.heard, self.last = [], []
        self._listen()

    def type(self, line):
        self.game.obey(line)
        self._listen()
        return self.last

    def _listen(self):
        self.last = self._capsys.readouterr().out.splitlines()
        self.heard += self.last
        assert not [line for line in self.last if ONLY_ON_SCREEN.search(line)]
        for command in re.findall(r'"(.+?)"', " ".join(self.last)):
            self._try(command)

    def _try(self, command):
        """Type a quoted command into another game at the same position, where a refusal raises."""
        origin = self.game.origin
        if (origin.pack.title, command) in self._tried:
            return
        self._tried.add((origin.pack.title, command))
        with closing(Store(self._folder / "other.sqlite3")) as store:
            other = PlainGame(store, None)
            other.begin(lambda _: origin)
            self._capsys.readouterr()
            other.obey(command)
        assert self._capsys.readouterr().out, command

    def win(self):
        """Follow the guide, or else ask for hints and follow those."""
        if any('type "impossible"' in line for line in self.last):
            self.type("impossible")
        for _ in range(400):
            if any(line.startswith(("Solved in", "Right: it cannot")) for line in self.last):
                return self.last
            self.type(next(filter(MOVES.fullmatch, self.last), "hint"))
        raise AssertionError(self.heard[-20:])


@pytest.fixture
def listener(tmp_path, capsys):
    listener = Listener(tmp_path, capsys)
    yield listener
    listener.store.close()


@pytest.mark.slow
def test_the_main_way_is_played_to_its_end_from_what_is_printed(listener):
    played = [listener.game.origin.address]
    while listener.win() and not any("end of the main way" in line for line in listener.type("next")):
        played.append(listener.game.origin.address)
    assert played == list(campaign.MAIN_WAY)
    lesson = listener.heard.index(f"{load_pack('rims').level(3).name}.")
    assert not [line for line in listener.heard[:lesson] if re.search(r"\b(rings|turns|core|Ash)\b", line)]


@pytest.mark.slow
def test_the_course_is_played_to_its_end_from_what_is_printed(listener):
    course = [plan for plan in campaign.PLANS if "course" in plan.title.lower()]
    number = next(line for line in listener.type("levels side") if course[0].title in line).partition(".")[0]
    listener.type(f"play {number}")
    for address in (address for plan in course for address in plan.levels):
        assert listener.game.origin.address == address
        won = listener.win()
        listener.type("next")
    assert won[-1] == 'Type "next" for First pushes.' and listener.game.origin.address in campaign.MAIN_WAY


@pytest.mark.slow
def test_no_shipped_level_speaks_of_the_full_screen_or_quotes_a_command_that_fails(listener):
    for plan in campaign.PLANS:
        number = next(each for each in listener.type("levels side" if plan.after else "levels") if plan.title in each)
        for level in range(1, len(plan.levels) + 1):
            for line in (
                f"play {number.partition('.')[0]} {level}",
                "why",
                "score",
                "hint",
                "hint",
                "right 2, up 2",
                "why",
            ):
                assert listener.type(line)


def test_a_chapters_end_offers_its_side_paths_and_todays_picture(listener):
    listener.type("play 4 5")
    *_, ends, won, way, today, side, onward = listener.win()
    assert "1 of 5 done" in ends
    assert (won, way) == (f"You put together {listener.game.origin.level.name}.", "The main way: 1 of 61 done.")
    assert (today, onward) == ('Type "today" for today\'s picture.', 'Type "next" for Line it up.')
    assert any(line.endswith(" in Tidying up.") for line in listener.type(side.split('"')[1]))


def test_every_command_in_the_help_works(hear):
    code = share.encode(Level(board("1../534/762"), board("1../234/567")))
    _, basics, more = hear(["help", "help more"], code)
    assert not re.search("ring|Three|impossible", " ".join(basics))
    with open_progress() as store:
        for command in set(re.findall(r'"(.+?)"', " ".join(basics + more))) - {"quit", "next", "previous", "result"}:
            game = PlainGame(store, None)
            game.obey(code)
            game.obey(command)

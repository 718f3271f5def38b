"""Every comment stays with what it describes, in any layout and through any edits."""

import random
import re
import tomllib
from itertools import count

import pytest

from linepush_tui import Box, load_pack
from linepush_tui.game.editing.level_draft import GOAL, START
from linepush_tui.game.editing.pack_draft import PackDraft
from tests.naive import DATA

AWKWARD = ['"# no comment"', "'[[level]]'", '"""\n[x]\n# "no" \\"""\n"""', "1979-05-27 07:32:00Z", '[{a = "}"}, [1]]']


class Author:
    """Writes a random pack. A comment <n> is numbered, and the author notes whose it is."""

    def __init__(self, rng):
        self.rng, self.numbers = rng, count()
        self.owned, self.loose, self.fixed = {}, set(), []

    def comment(self, owner, form="# <{}> it's [x], \"y = {{\n", chance=0.4):
        if self.rng.random() > chance:
            return ""
        (self.fixed if owner is None else self.owned.setdefault(owner, [])).append(number := next(self.numbers))
        return form.format(number)

    def line(self, owner, code):
        return self.comment(owner) + code + self.comment(owner, "  # <{}> ,]") + "\n"

    def set_off(self, level):
        text = self.comment(level, "\n# <{}>\n\n") if level else ""
        self.loose |= set(self.owned[level][-1:] if text else ())
        return text

    def pairs(self, level):
        rng = self.rng
        pairs = [f"id = {level}", rng.choice(["start = '''\n#.#'''", '"Start"="#.#"']), f"x.y = {rng.choice(AWKWARD)}"]
        pairs += [rng.choice(["box = '2x1'", 'GOAL = "##"'])]
        pairs += rng.sample([f"name = 'N{level}'", "solution = 'L'", "par = 1", "note = '#'"], rng.randrange(5))
        return rng.sample(pairs, len(pairs))

    def pack(self, levels):
        rng, inline = self.rng, self.rng.random() < 0.4
        colors = rng.choice(["table", "inline", "dotted", ""])
        text = self.comment(None, "# <{}>\n\n") + self.line(None, rng.choice(["title = 'T'", "format = 1"]))
        if colors in ("inline", "dotted"):
            text += self.line(None, "colors = {A = 'red'}" if colors == "inline" else "Colors.A = 'red'")
        others = [
            "[[memo]]\nn = 1",
            "[memo.more]\nn = 2",
            "[[memo]]\nn = 3",
            *["[colors]\nA='red'"] * (colors == "table"),
        ]

        def other():
            if not others or rng.random() < 0.6:
                return ""
            return "".join(self.line(None, code) for code in others.pop(0).split("\n"))

        header = rng.choice(["[[level]]", "  [[level]]", '[["level"]]'])
        if inline:
            text += self.line(None, "level = [")
            for level in range(levels):
                text += self.set_off(level)
                comma = "," * (level < levels - 1 or rng.random() < 0.5)
                text += self.line(level, f"  {{{', '.join(self.pairs(level))}}}{comma}")
            text += self.line(None, "]")
        for level in range(0 if inline else levels):
            text += other() + self.set_off(level) + rng.choice(["", "\n"])
            text += "".join(self.line(level, code) for code in [header, *self.pairs(level)])
            text += self.comment(level, "# <{}> below\n\n") + other()
            if rng.random() < 0.3:
                text += self.line(level, "[level.meta]") + self.line(level, f"of = {level}")
        return text + other() + other() + self.comment(None, "\n# <{}> the end")


def numbers(text):
    return [int(number) for number in re.findall(r"# <(\d+)>", text)]


def subjects(text):
    """For each comment, how the line that it is on begins, or else the line below. A level's line has its id."""
    found = {}
    text = re.sub(r"'''\n.*?'''|\"\"\"\n.*?\n\"\"\"", "''", text, flags=re.DOTALL)
    for match in re.finditer(r"^(.*)# <(\d+)>.*(?=\n?(.*))", text, re.MULTILINE):
        line = (match[1].strip() or match[3].strip()).lower()
        subject = re.search(r"id = \d+", line)[0] if line.startswith("{") else re.split(r"\s*[=#]", line)[0]
        found[int(match[2])] = subject.replace("box", "goal").replace("title", "format")
    return found


def edit_at_random(draft, rng):
    index = rng.randrange(len(draft.contents.levels))
    rng.choice(
        [
            lambda: draft.add(index),
            lambda: draft.copy(index),
            lambda: len(draft.contents.levels) > 1 and draft.delete(index),
            lambda: draft.move(index, 1),
            lambda: draft.move(index, -1),
            lambda: draft.rename(index, 'A "new" # name'),
            lambda: draft.retitle("Title"),
            lambda: draft.set_color(rng.choice("A#é"), "teal"),
            lambda: draft.edit(index, lambda level: level.paint(rng.choice([START, GOAL]), (0, 0), "A")),
            lambda: draft.edit(index, lambda level: level.with_box(Box(1, 2))),
        ]
    )()


@pytest.mark.slow
def test_comments_stay_with_what_they_describe(tmp_path, monkeypatch):
    monkeypatch.setattr("os.fsync", lambda _: None)
    path = tmp_path / "pack.toml"
    for seed in range(150):
        rng = random.Random(seed)
        author = Author(rng)
        old = author.pack(rng.randint(1, 4))
        path.write_text(old, "utf-8")
        draft = PackDraft.open(str(path))
        draft.save()
        assert path.read_text("utf-8").rstrip("\n") == old.rstrip("\n"), seed
        for _ in range(rng.randint(1, 6)):
            edit_at_random(draft, rng)
        draft.save()
        new, origins = path.read_text("utf-8"), [level.origin for level in draft.contents.levels]
        story = f"seed {seed}\n{old}\n=====\n{new}"

        assert list(load_pack(path).levels) == [draft.level(index) for index in range(len(origins))], story
        before, after = tomllib.loads(old), tomllib.loads(new)
        assert after.get("memo") == before.get("memo"), story
        for origin, table in zip(origins, after["level"], strict=True):
            was = {} if origin is None else before["level"][origin]
            assert all(table.get(key) == was.get(key) for key in ("id", "x", "meta")), story

        kept = numbers(new)
        assert [number for number in kept if number in author.fixed] == author.fixed, story
        assert sorted(number for number in kept if number in author.loose) == sorted(author.loose), story
        own = [number for origin in origins for number in author.owned.get(origin, []) if number not in author.loose]
        assert [number for number in kept if number not in author.fixed and number not in author.loose] == own, story
        were = subjects(old)
        for number, subject in subjects(new).items():
            # The comment on a stale solution or par stays when they go.
            assert subject == were[number] or were[number] in ("solution", "par", ""), f"<{number}> {story}"


def saved(tmp_path, name, edit):
    (path := tmp_path / name).write_text(old := (DATA / name).read_text())
    draft = PackDraft.open(str(path))
    edit(draft)
    draft.save()
    return old, path.read_text()


@pytest.mark.parametrize("name", ["comments-inline.toml", "comments-between-tables.toml"])
def test_a_new_name_changes_nothing_else(tmp_path, name):
    old, new = saved(tmp_path, name, lambda draft: draft.rename(1, "Z"))
    assert new == old.replace('"B"', '"Z"')


def test_inline_levels_move_with_their_comments(tmp_path):
    old, new = saved(tmp_path, "comments-inline.toml", lambda draft: draft.move(0, 1))
    lines = old.splitlines()
    assert new.splitlines() == [lines[number] for number in (0, 3, 1, 2, 4, 5)]


def test_a_level_takes_its_own_table_along_and_leaves_the_colours(tmp_path):
    old, new = saved(tmp_path, "comments-between-tables.toml", lambda draft: draft.move(0, 1))
    first, colors, meta, second = old.strip().split("\n\n")
    assert new == "\n\n".join([second, colors, first, meta]) + "\n"


def test_a_new_title_does_not_join_a_level_that_lacks_its_header(tmp_path):
    (tmp_path / "typed").mkdir()
    old, new = saved(tmp_path, "typed/first-header-missing.toml", lambda draft: draft.retitle("T"))
    assert new == f'title = "T"\n\n{old}'


TOML_1_1 = """colors = {
  A = "red",   # <1>
}
level = [
  { # <2>
    name = "One", # <3>
    when = 1979-05-27 07:32,
    start = "A.B",
    goal = "AB.", # <4>
    par = 1, # <5>
  },
  {start = "B.A", goal = "BA", solution = "L",},
]
"""


def test_a_pack_in_toml_1_1_opens_and_takes_any_edit(tmp_path, monkeypatch):
    monkeypatch.setattr("os.fsync", lambda _: None)
    path = tmp_path / "pack.toml"
    for seed in range(60):
        path.write_text(TOML_1_1, "utf-8")
        draft, rng = PackDraft.open(str(path)), random.Random(seed)
        for _ in range(3):
            edit_at_random(draft, rng)
        draft.save()
        origins = [level.origin for level in draft.contents.levels]
        assert list(load_pack(path).levels) == [draft.level(index) for index in range(len(origins))]
        assert sorted(numbers(path.read_text("utf-8"))) == sorted([1, *[2, 3, 4, 5] * origins.count(0)])

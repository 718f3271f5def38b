"""Unsaved work on disk, where it outlives a closed terminal or a kill.

Each editor with unsaved work has one SQLite file in the drafts folder, and holds its lock. So a file that can be
read was left behind. An edit writes only the levels that it touched, whatever the size of the pack.

Format 1, as `user_version`. The table `parts` maps a name to a value:
- `original`: the bytes that the pack was read from, if any;
- `head`: JSON with the path, `seen` and `copy_of` of `PackFile`, the pack's texts and colours, and `order`, in
  which [first, end] is a span of untouched levels of the original and a string names another part;
- any other: one level, as the JSON of `_packed`.

An earlier release stored fewer of a pack's texts and of a level's fields. It could not change those that it lacked,
so they are as the original has them.
"""

import json
import os
import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import fields, replace
from itertools import compress, count
from operator import is_not
from pathlib import Path
from typing import Any, NamedTuple

from ...engine.board import Board
from ...engine.errors import LinepushError
from ...engine.goal import Box
from ...engine.text import printable
from ...packs.level import Kind, Level, Pack
from ...packs.reading.grids import read_with_optional_start
from ...packs.reading.reader import parse_pack
from ..storage import paths
from .canvas import Rows
from .level_draft import LevelDraft, PackContents
from .pack_file import PackFile, changed_since

FORMAT = 1
_LEVEL_FIELDS = [field.name for field in fields(Level) if field.name not in ("start", "goal", "colors")]
_PACK_TEXTS = ("title", "author", "description")
_DAMAGE = (sqlite3.Error, OSError, ValueError, LookupError, TypeError, AttributeError)


def folder() -> Path:
    return paths.data_folder() / "drafts"


class WorkCopy:
    """The stored copy of one editor's unsaved work."""

    def __init__(self) -> None:
        self._open: tuple[Path, sqlite3.Connection] | None = None
        self._stored: dict[int, tuple[str, LevelDraft]] = {}
        """Each stored level's part name and draft, by the draft's `id`, which is not reused while it is held."""
        self._names = map(str, count())

    def keep(self, file: PackFile, contents: PackContents) -> None:
        try:
            self._write(file, contents)
        except (sqlite3.Error, OSError) as error:
            why = getattr(error, "strerror", None) or error
            raise LinepushError(f"Save soon: unsaved work cannot be kept in {folder()} ({why}).") from None

    def clear(self) -> None:
        if self._open:
            path = self._open[0]
            self.close()
            _delete(path)

    def close(self) -> None:
        """Let go of the work, and leave it to be found."""
        if self._open:
            self._open[1].close()
        self._open, self._stored = None, {}

    def _write(self, file: PackFile, contents: PackContents) -> None:
        order: list[Any] = []
        stored: dict[int, tuple[str, LevelDraft]] = {}
        parts: list[tuple[str, object]] = []
        for part in _parts(file, contents):
            if isinstance(part, LevelDraft):
                if not (known := self._stored.get(id(part)) or stored.get(id(part))):
                    known = next(self._names), part
                    parts.append((known[0], json.dumps(_packed(part))))
                stored[id(part)] = known
            order.append(stored[id(part)][0] if isinstance(part, LevelDraft) else part)
        head = {"path": os.path.abspath(file.path), "seen": file.seen, "copy_of": file.copy_of, "order": order}
        texts = {key: getattr(contents, key) for key in _PACK_TEXTS}
        parts.append(("head", json.dumps(head | texts | {"colors": dict(contents.colors)})))
        if first := self._open is None:
            parts.append(("original", file.original))
        self._open = self._open or _create()
        try:
            with self._open[1] as database:
                database.executemany("REPLACE INTO parts VALUES (?, ?)", parts)
                gone = [(name,) for key, (name, _) in self._stored.items() if key not in stored]
                database.executemany("DELETE FROM parts WHERE name = ?", gone)
        except sqlite3.Error:
            if first:
                self.clear()
            raise
        self._stored = stored


class LeftWork(NamedTuple):
    """Unsaved work whose editor is gone."""

    stored: Path
    path: Path
    title: str
    copy_of: str
    seen: str
    time: float

    @property
    def overtaken(self) -> bool:
        """Something else has written the pack's file since."""
        return changed_since(self.path, self.seen)

    def load(self) -> tuple[PackFile, PackContents]:
        with _reading(self.stored) as database:
            parts = dict(database.execute("SELECT name, value FROM parts").fetchall())
            head, original = json.loads(parts["head"]), parts["original"]
            read = parse_pack(original, self.path, read_with_optional_start) if original else None
            names = [part for part in head["order"] if isinstance(part, str)]
            touched = {name: _unpacked(json.loads(parts[name]), read) for name in names}
            pack = read or Pack(tuple(draft.level for draft in touched.values()), self.title)
            file = PackFile(self.path, pack, original, self.seen, self.copy_of)
            spans = (
                [touched[part]] if isinstance(part, str) else file.opened.levels[slice(*part)] for part in head["order"]
            )
            levels = tuple(draft for span in spans for draft in span)
            texts = {key: head.get(key, getattr(pack, key)) for key in _PACK_TEXTS}
            return file, PackContents(levels=levels, colors=head["colors"], **texts)

    def delete(self) -> None:
        _delete(self.stored)


def left_behind() -> tuple[list[LeftWork], list[str]]:
    """The work that editors have left, newest first, and a warning for each file of it that cannot be read."""
    found, warnings = [], []
    for stored in folder().glob("*.sqlite3") if os.path.isdir(folder()) else ():
        try:
            with _reading(stored) as database:
                # A kill can come between making the file and filling it.
                for (value,) in database.execute("SELECT value FROM parts WHERE name = 'head'").fetchall():
                    head = json.loads(value)
                    path, time = Path(head["path"]), stored.stat().st_mtime
                    found.append(LeftWork(stored, path, head["title"], head["copy_of"], head["seen"], time))
        except _Taken:
            pass
        except LinepushError as error:
            warnings.append(str(error))
    return sorted(found, key=lambda work: -work.time), warnings


class _Taken(LinepushError):
    def __init__(self) -> None:
        super().__init__("Another editor has taken that work.")


@contextmanager
def _reading(stored: Path) -> Iterator[sqlite3.Connection]:
    if not os.path.exists(stored):
        raise _Taken
    try:
        with closing(sqlite3.connect(stored, timeout=0)) as database:
            (version,) = database.execute("PRAGMA user_version").fetchone()
            if version == 0:  # still being made
                raise _Taken
            if version > FORMAT:
                raise LinepushError(f"{printable(str(stored))} holds unsaved work that needs a newer Linepush.")
            yield database
    except LinepushError:
        raise
    except _DAMAGE as error:
        if getattr(error, "sqlite_errorcode", None) == sqlite3.SQLITE_BUSY:
            raise _Taken from None
        raise LinepushError(f"{printable(str(stored))} held unsaved work, but cannot be read. Delete it.") from None


def _create() -> tuple[Path, sqlite3.Connection]:
    folder().mkdir(0o700, parents=True, exist_ok=True)
    path = folder() / f"{os.urandom(8).hex()}.sqlite3"
    database = sqlite3.connect(path, timeout=1)
    try:
        # A key never waits for the disk: what the system has been handed outlives the process.
        database.executescript(
            "PRAGMA locking_mode = EXCLUSIVE; PRAGMA synchronous = OFF; BEGIN;"
            f"CREATE TABLE parts (name TEXT PRIMARY KEY, value); PRAGMA user_version = {FORMAT}; COMMIT"
        )
    except sqlite3.Error:
        database.close()
        _delete(path)
        raise
    return path, database


def _delete(stored: Path) -> None:
    with suppress(OSError):
        stored.unlink()
        Path(f"{stored}-journal").unlink()  # a killed editor leaves one


def _parts(file: PackFile, contents: PackContents) -> Iterator[LevelDraft | tuple[int, int]]:
    """The pack in order: each touched level, and each span of untouched ones as (first, end) in the original."""
    opened, levels, at = file.opened.levels, contents.levels, 0
    while at < len(levels):
        first = levels[at].origin
        if first is None or levels[at] is not opened[first]:
            yield levels[at]
            at += 1
        else:
            # The span ends at the first level that is not the original's next. Iterators find it quickly.
            differs = map(is_not, levels[at:], opened[first:])
            length = next(compress(count(), differs), min(len(levels) - at, len(opened) - first))
            yield first, first + length
            at += length


def _packed(draft: LevelDraft) -> dict[str, object]:
    level = draft.level
    goal = [level.goal.width, level.goal.height] if isinstance(level.goal, Box) else _written(level.goal.rows())
    return {key: getattr(level, key) for key in _LEVEL_FIELDS} | {
        "origin": draft.origin,
        "own_colors": dict(draft.own_colors),
        "earlier_pars": dict(draft.earlier_pars),
        "start": _written(level.start.rows()),
        "goal": goal,
        "painted": draft.painted and [_written(rows) for rows in draft.painted],
    }


def _unpacked(packed: dict[str, Any], original: Pack | None) -> LevelDraft:
    goal, painted = packed["goal"], packed["painted"]
    level = Level(
        Board.from_rows(_cells(packed["start"])),
        Board.from_rows(_cells(goal)) if isinstance(goal, str) else Box(*goal),
        **{key: packed[key] for key in _LEVEL_FIELDS if key in packed},
    )
    own_colors = packed.get("own_colors", {})
    if original and packed["origin"] is not None:
        was = original.levels[packed["origin"]]
        own_colors = packed.get("own_colors", dict(was.colors.items() - original.colors.items()))
        if was.key != level.key:
            was = replace(was, par_turns=None)
        level = replace(level, **{key: getattr(was, key) for key in _LEVEL_FIELDS if key not in packed})
    canvases = painted and (_cells(painted[0]), _cells(painted[1]))
    earlier_pars = {Kind(kind): par for kind, par in packed.get("earlier_pars", {}).items()}
    return LevelDraft(level, packed["origin"], canvases, earlier_pars, own_colors)


def _written(rows: Iterable[Iterable[str]]) -> str:
    """Rows as lines with tabs between the cells. A pack's notation has no margins and no empty board."""
    return "\n".join(map("\t".join, rows))


def _cells(text: str) -> Rows:
    return tuple(tuple(row.split("\t")) for row in text.split("\n"))

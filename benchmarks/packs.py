"""Reading packs, refusing oversized and mistyped ones, deciding large boards and generating levels."""

import tempfile
import time
from collections import Counter
from collections.abc import Callable
from pathlib import Path

from linepush_tui import decide
from linepush_tui.game.generation.generator import generate
from linepush_tui.game.generation.recipe import DIFFICULTIES, GENRES, SIZES, Recipe
from linepush_tui.packs.locate import SHIPPED, pack_files
from tests.packs.mistakes import complaint, mistakes
from tests.puzzles import puzzle

from .common import LINEPUSH, heading, row, run

LEVEL = "[[level]]\nname = 'Level {0}'\nstart = '''\n{0} . .\nB C D\n'''\ngoal = '''\nB . .\nC {0} D\n'''\n"
SOLVED = "[[level]]\nbox = '1x1'\nstart = 'A'\nsolution = '{}'"
ALMOST_8_MB = 8_000_000


def many_levels(count: int) -> str:
    return "".join(map(LEVEL.format, range(count)))


OVERSIZED = {
    "9 MB": "#" * 9_000_000,
    "10,001 levels": many_levels(10_001),
    "8 MB of levels": "[[level]]\n" * (ALMOST_8_MB // 10),
    "8 MB of inline levels": "level = [" + "{}," * (ALMOST_8_MB // 3) + "]",
    "8 MB of nested arrays": "a = " + "[" * ALMOST_8_MB,
    "8 MB of dotted key": "a" + ".a" * (ALMOST_8_MB // 2) + " = 1",
    "8 MB of strings": "a = [" + "''," * (ALMOST_8_MB // 3) + "]",
    "one 8 MB row": f"[[level]]\nbox = '1x1'\nstart = '{'A ' * (ALMOST_8_MB // 2)}'",
    "4 million rows": '[[level]]\nbox = \'1x1\'\nstart = """' + "A\n" * (ALMOST_8_MB // 2) + '"""',
    "8 million pushes": SOLVED.format("L" * ALMOST_8_MB),
    "8 million pushes in repeats": SOLVED.format("2L" * (ALMOST_8_MB // 2)),
    "10^12 pushes": SOLVED.format("999999(999999L)"),
    "a wide row in level 10,000": many_levels(9999) + f"[[level]]\nbox = '1x1'\nstart = '{'A' * 129}'",
    "a million groups, then 10^7 pushes": SOLVED.format("(L)" * 10**6 + "9(999999L)"),
    "1.3 million nested groups, then 10^7 pushes": SOLVED.format("1((L))" * 1_300_000 + "9(999999L)"),
}


def files(path: Path) -> None:
    heading("Levels", "check s", "MB", "ms a level, beyond start-up", "kB a level")
    path.write_text(many_levels(1))
    idle = min(run(*LINEPUSH, "check", path) for _ in range(3))
    for count in (100, 1000, 10_000):
        path.write_text(many_levels(count))
        result = min(run(*LINEPUSH, "check", path) for _ in range(3))
        each = [1000 * (ours - base) / count for ours, base in zip(result[1:3], idle[1:3], strict=True)]
        row(count, result.seconds, round(result.megabytes), *each)
    heading("Refused", "Time / 1 s", "Memory / 200 MB")
    for name, text in OVERSIZED.items():
        path.write_text(text)
        result = run(*LINEPUSH, "check", path)
        assert result.status == 2
        row(name, result.seconds, result.megabytes / 200)


def typing_mistakes() -> None:
    heading("Missing from a shipped pack", "Places", "Cause and line named")
    tried: Counter[str] = Counter()
    named: Counter[str] = Counter()
    for path in pack_files(SHIPPED):
        for mistake in mistakes(path.read_text("utf-8")):
            tried[mistake.kind] += 1
            named[mistake.kind] += not complaint(mistake)
    for kind in sorted(tried):
        row(kind, tried[kind], named[kind])
    row("all", tried.total(), named.total())


def timed(work: Callable[..., object], *arguments: object) -> float:
    began = time.perf_counter()
    work(*arguments)
    return time.perf_counter() - began


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        files(Path(folder) / "pack.toml")
    typing_mistakes()
    heading("Compact verdict, tokens", "ms", "Time / 50 ms")
    for rows in ((40,) * 15 + (20,) * 20, (128,) * 64 + (127,) * 64):
        seconds = timed(decide, *puzzle(rows))
        row(sum(rows), 1000 * seconds, seconds / 0.05)
    heading("Generated, 180 levels each", "Slowest / 1 s")
    for genre in GENRES:
        recipes = [
            Recipe(genre, size, (2, 3, 8, 0)[seed % 4], difficulty, str(seed))
            for size in SIZES
            for difficulty in DIFFICULTIES
            for seed in range(20)
        ]
        row(genre, max(timed(generate, recipe) for recipe in recipes))


if __name__ == "__main__":
    main()

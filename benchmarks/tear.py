"""`linepush tear` beside the game's launch, and how good its tears are: python -m benchmarks.tear [PICTURES]

Targets: five pushes on 10x10 take at most 1.5 times the launch and seven at most 5 times; 16x16 stays under 300 MB.
At five pushes, 9 tears in 10 have four stretches or more and luck of at most 2%, and the median wholeness is 0.7.
The quality is that of every tenth daily picture, or of the pictures that are named.
"""

import compileall
import sys
import tempfile
from pathlib import Path
from statistics import median
from time import process_time

from PIL import Image

import linepush_tui
from linepush_tui import Level, load_pack, tear
from linepush_tui.game.generation.like import NotThatFar
from linepush_tui.game.generation.tear.taste import Aim
from linepush_tui.packs.locate import SHIPPED
from linepush_tui.packs.pictures import load_pictures
from linepush_tui.solver.judging.judge import judge

from .common import LINEPUSH, heading, row, run
from .response import GAME, launch

ROUNDS, SEEDS = 7, 3
COLORS = {"R": "#e0282e", "Y": "#fadc34", "B": "#3b93e8", "W": "#ececec", "N": "#824f10", ".": "#00000000"}
SMALL = """
    ....RR.... ...RRRR.N. ..RRYYRRN. .RRRYYRRR. RRRRRRRRRR .WWWWWWWW. .WBBWWNNW. .WBBWWNYW. .WWWWWNNW. NNNNNNNNN.
"""
LARGE = """
    .......NRRR..... .......NRR...... .......N........ ......WNW....... .....WWNWW...... ....WWWNWWW.....
    ...WWRWNWWWW.... ..WWRRWNWBWWW... .WWWWWWNWBBWWW.. WWWWWWWNWWWWWWW. .......N........ RRRRRRRRRRRRRRRR
    .RRYRRRYRRRYRRR. ..RRRRRRRRRRRR.. ...NNNNNNNNNN... .BB..BB..BB..BB.
"""


def painted(sprite: str, path: Path) -> Path:
    rows = sprite.split()
    image = Image.new("RGBA", (len(rows[0]), len(rows)))
    for y, letters in enumerate(rows):
        for x, letter in enumerate(letters):
            image.paste(COLORS[letter], (x, y, x + 1, y + 1))
    image.save(path)
    return path


def speed(folder: str) -> None:
    images = {10: painted(SMALL, Path(folder, "small.png")), 16: painted(LARGE, Path(folder, "large.png"))}
    heading("Picture", "Pushes", "Command, s", "Launch, s", "Ratio", "Peak, MB")
    for size, pushes in (10, 5), (10, 7), (16, 5), (16, 8):
        runs, launches = [], []
        for seed in range(ROUNDS):
            runs.append(run(*LINEPUSH, "tear", images[size], "--size", size, "--pushes", pushes, "--seed", seed))
            launches.append(launch(folder, *GAME) / 1000)
        assert not any(each.status for each in runs)
        seconds, peak = median(each.seconds for each in runs), max(each.megabytes for each in runs)
        row(f"{size}x{size}", pushes, seconds, median(launches), seconds / median(launches), round(peak))


def quality(pictures: list[Level]) -> None:
    heading("Pushes", "Torn", "Aim met", "Above the excess", "Lookahead up to 2", "Median wholeness", "Median s")
    for pushes in 3, 5, 7:
        aim, found, seconds = Aim.of(pushes), [], []
        for picture in pictures:
            for seed in range(SEEDS):
                began = process_time()
                try:
                    level = tear(picture, pushes, seed=seed)
                except NotThatFar:
                    continue
                seconds.append(process_time() - began)
                found.append(judge(level.start, level.goal, known=level.moves, picture=True))
        measures = [each.measures for each in found]
        row(
            pushes,
            f"{len(found)} of {SEEDS * len(pictures)}",
            sum(each.stretches >= aim.stretches and each.luck <= aim.luck for each in measures),
            sum(each.par > each.excess for each in measures),
            sum(each.lookahead is not None and each.lookahead <= 2 for each in found),
            median(each.wholeness for each in measures),
            median(seconds),
        )


if __name__ == "__main__":
    compileall.compile_dir(Path(linepush_tui.__file__).parent, quiet=1)
    with tempfile.TemporaryDirectory() as folder:
        speed(folder)
    quality(load_pictures(sys.argv[1]).levels if sys.argv[1:] else list(load_pack(SHIPPED / "days").levels[::10]))

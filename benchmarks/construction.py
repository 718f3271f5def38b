"""How the first solution's time and length grow. Targets: 2 s at 50 tokens; 30 s and 1 GB at 400."""

import json

from tests.puzzles import puzzle

from .common import heading, linepush_on, row

SHAPES = {
    "cut corner": [
        (8,) * 4 + (7, 6, 5),
        (11,) * 6 + (10, 9, 8, 7),
        (15,) * 9 + (14, 13, 12, 11, 9, 6),
        (22,) * 12 + (20, 19, 18, 17, 16, 14, 12, 11, 9),
        (34,) * 20 + tuple(range(33, 20, -1))[:12],
    ],
    "two gaps": [(7,) * 6 + (5,), (20,) * 19 + (18,), (32,) * 31 + (30,)],
    "two rows": [(26, 24), (128, 126)],
    "L": [(25,) + (1,) * 25, (128,) + (1,) * 127],
    "staircase": [tuple(range(10, 0, -1)), tuple(range(28, 0, -1)), tuple(range(44, 0, -1))],
}


def main() -> None:
    heading("Shape", "Tokens", "Pushes", "Seconds", "MB", "Time / target")
    for name, shapes in SHAPES.items():
        for rows in shapes:
            result = linepush_on(*puzzle(rows), "solve", "--time", 0, "--json")
            tokens, moves = sum(rows), json.loads(result.output)[0]["moves"]
            share = result.seconds / (2 if tokens <= 55 else 30) if tokens <= 410 else "-"
            row(name, tokens, f"{len(moves):,}", result.seconds, round(result.megabytes), share)


if __name__ == "__main__":
    main()

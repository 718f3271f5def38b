"""linepush generate"""

from argparse import ArgumentParser, Namespace

from ..engine.errors import LinepushError
from ..game.generation.batch import batch
from ..game.generation.recipe import Recipe, new_seed
from ..packs.level import MAX_LEVELS, Pack
from ..packs.writing.document import pack_text
from .output import refuse_to_overwrite, write_out
from .progress import progress_bar
from .selection import warn


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument("--kind", choices=("permutation", "compaction", "scatter", "scramble"), default="permutation")
    parser.add_argument("--size", default="medium", help="small, medium (the default), large, or one like 5x4")
    parser.add_argument(
        "--colors", "--colours", type=int, default=3, metavar="N", help="2 to 8 (default 3); 0 for numbers"
    )
    parser.add_argument("--difficulty", choices=("easy", "medium", "hard"), default="medium")
    parser.add_argument("--seed", help="any text; the same seed gives the same levels (default: random)")
    parser.add_argument("--count", type=int, default=1, metavar="N", help="how many levels (default 1)")
    parser.add_argument("-o", "--output", metavar="FILE", help="a new file (default: standard output)")
    parser.add_argument("--force", action="store_true", help="overwrite FILE if it exists")


def run(arguments: Namespace) -> int:
    if not 1 <= arguments.count <= MAX_LEVELS:
        raise LinepushError(f"--count is from 1 to {MAX_LEVELS:,}.")
    if not arguments.force:
        refuse_to_overwrite(arguments.output, "Choose another name, or add --force.")
    seed = new_seed() if arguments.seed is None else arguments.seed
    recipe = Recipe(arguments.kind, arguments.size, arguments.colors, arguments.difficulty, seed)
    with progress_bar("Levels") as show:
        levels = batch(recipe, arguments.count, lambda made: show(made / arguments.count, f"{made:,} made"))
    if len(levels) < arguments.count:
        warn(f"only {len(levels):,} different levels came of these choices.")
    title = f"{arguments.difficulty.capitalize()} {arguments.kind}, seed {seed}"
    write_out(pack_text(Pack(levels, title)), arguments.output)
    return 0

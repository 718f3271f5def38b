"""linepush generate"""

from argparse import ArgumentParser, Namespace
from random import Random

from ..engine.errors import LinepushError
from ..engine.text import counted
from ..game.generation.generator import batch
from ..game.generation.like import NotThatFar, Spread, generate_like
from ..game.generation.recipe import GENRES, Recipe, new_seed
from ..packs.level import MAX_LEVELS, Pack
from ..packs.reading.grids import read_with_optional_start
from ..packs.writing.document import pack_text
from .output import refuse_to_overwrite, write_out
from .progress import progress_bar
from .selection import select_one, warn

_RECIPE_OPTIONS = ("genre", "size", "colors", "difficulty")
_SPREADS = {
    "compact": Spread.COMPACT,
    "scattered": Spread.SCATTERED,
    # The generator's own genres stand for the starts that they make.
    "permutation": Spread.COMPACT,
    "compaction": Spread.SCATTERED,
    "scatter": Spread.SCATTERED,
}


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--kind",
        dest="genre",
        choices=(*GENRES, *map(str, Spread)),
        metavar="KIND",
        help=f"{', '.join(GENRES)} (default {Recipe.genre}); with --like, compact or scattered",
    )
    parser.add_argument("--size", help="small, medium (the default), large, or one like 5x4")
    parser.add_argument("--colors", "--colours", type=int, metavar="N", help="2 to 8 (default 3); 0 for numbers")
    parser.add_argument("--difficulty", choices=("easy", "medium", "hard"), help="default medium")
    parser.add_argument("--seed", help="any text; the same seed gives the same levels (default: random)")
    parser.add_argument("--count", type=int, default=1, metavar="N", help="how many levels (default 1)")
    parser.add_argument("-o", "--output", metavar="FILE", help="a new file (default: standard output)")
    parser.add_argument("--force", action="store_true", help="overwrite FILE if it exists")
    like = parser.add_argument_group("new starts for a goal of your own")
    like.add_argument("--like", dest="pack", metavar="PACK", help="the pack that has the goal")
    like.add_argument("-l", "--level", metavar="L", help="its level's number from 1, or its name")
    like.add_argument("--pushes", type=int, metavar="N", help="the length of the shortest solution")


def execute(arguments: Namespace) -> int:
    if not 1 <= arguments.count <= MAX_LEVELS:
        raise LinepushError(f"--count is from 1 to {MAX_LEVELS:,}.")
    if not arguments.force:
        refuse_to_overwrite(arguments.output, "Choose another name, or add --force.")
    seed = new_seed(Random()) if arguments.seed is None else arguments.seed
    try:
        pack = _from_recipe(arguments, seed) if arguments.pack is None else _from_goal(arguments, seed)
    except NotThatFar as error:
        warn(str(error))
        return 1
    if len(pack.levels) < arguments.count:
        warn(f"only {counted(len(pack.levels), 'different level')} came of these choices.")
    write_out(pack_text(pack), arguments.output)
    return 0


def _given(arguments: Namespace, *options: str) -> list[str]:
    return [option for option in options if getattr(arguments, option) is not None]


def _from_recipe(arguments: Namespace, seed: str) -> Pack:
    if stray := _given(arguments, "pushes", "level"):
        raise LinepushError(f"--{stray[0]} goes with --like PACK.")
    if arguments.genre not in (None, *GENRES):
        raise LinepushError(f"--kind {arguments.genre} goes with --like PACK.")
    recipe = Recipe(seed=seed, **{option: getattr(arguments, option) for option in _given(arguments, *_RECIPE_OPTIONS)})
    with progress_bar("Levels") as show:
        levels = batch(recipe, arguments.count, lambda made: show(made / arguments.count, f"{made:,} made"))
    return Pack(levels, f"{recipe.difficulty.capitalize()} {recipe.genre}, seed {seed}")


def _from_goal(arguments: Namespace, seed: str) -> Pack:
    if stray := _given(arguments, "size", "colors", "difficulty"):
        raise LinepushError(f"--{stray[0]} does not go with --like, where the goal and --pushes decide it.")
    if arguments.genre not in (None, *_SPREADS):
        raise LinepushError("With --like, --kind is compact or scattered.")
    if arguments.pushes is None:
        raise LinepushError("--like needs --pushes N, the length of the shortest solution.")
    level, count = select_one(arguments, read_with_optional_start), arguments.count
    with progress_bar("Levels") as show:
        levels = generate_like(
            level,
            arguments.pushes,
            kind=_SPREADS.get(arguments.genre),
            seed=seed,
            count=count,
            progress=lambda made: show(made / count, f"{made:,} made"),
        )
    return Pack(levels, f"Like {level.name}, {counted(arguments.pushes, 'push')}, seed {seed}")

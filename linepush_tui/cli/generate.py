"""linepush generate and linepush daily"""

from argparse import Namespace
from datetime import date

from ..engine.errors import LinepushError
from ..game.catalog import Spot
from ..game.generation import generator
from ..game.generation.batch import batch
from ..game.generation.recipe import Recipe, new_seed
from ..packs.document import pack_text
from ..packs.level import MAX_LEVELS, Pack
from .output import refuse_to_overwrite, write_out
from .play import has_terminal, run
from .progress import progress_bar
from .selection import warn


def generate(arguments: Namespace) -> int:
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


def daily(arguments: Namespace) -> int:
    refuse_to_overwrite(arguments.output, "Choose another name.")
    spot = Spot.alone(generator.generate(Recipe.daily(arguments.date or date.today())), "Daily")
    if arguments.output is None:
        if has_terminal():
            return run(spot=spot)
        warn("there is no terminal to play in, so here is the level as a pack.")
    write_out(pack_text(spot.pack), arguments.output)
    return 0

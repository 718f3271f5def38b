"""linepush tear"""

from argparse import ArgumentParser, Namespace
from functools import partial
from random import Random

from ..engine.errors import LinepushError
from ..engine.text import clipped, counted
from ..game.generation.like import NotThatFar
from ..game.generation.recipe import new_seed
from ..game.generation.tear.tearing import MOST_PUSHES, USUAL_PUSHES, tear
from ..packs.level import MAX_LEVELS, Level, Pack
from ..packs.locate import as_meant, find
from ..packs.pictures import DEFAULT_COLORS, DEFAULT_SIZE, Pictures, load_pictures
from ..packs.writing.document import pack_text
from . import BAD_INPUT
from .output import refuse_to_overwrite, refuse_to_replace, write_out
from .progress import progress_bar
from .selection import warn
from .stopping import finishing_with


def add_options(parser: ArgumentParser) -> None:
    about = "an image, a folder of images, a grid in a text file, or a pack, whose levels need only a goal"
    parser.add_argument("pictures", metavar="PICTURE", nargs="+", help=about)
    for names, default, meaning in (
        (["--pushes"], USUAL_PUSHES, f"the length of the shortest solution, from 1 to {MOST_PUSHES}"),
        (["--size"], DEFAULT_SIZE, "the most cells a side that an image keeps"),
        (["--colors", "--colours"], DEFAULT_COLORS, "the most colours that an image keeps"),
    ):
        parser.add_argument(*names, type=int, default=default, metavar="N", help=f"{meaning} (default {default})")
    parser.add_argument("--seed", help="any text; within a release, the same seed tears alike (default: random)")
    parser.add_argument("-o", "--output", metavar="FILE", help="a new file (default: standard output)")
    parser.add_argument("--force", action="store_true", help="overwrite FILE if it exists")


def execute(arguments: Namespace) -> int:
    if not 1 <= arguments.pushes <= MOST_PUSHES:
        raise LinepushError(f"--pushes is from 1 to {MOST_PUSHES}.")
    refuse_to_replace(arguments.output, filter(None, map(find, map(as_meant, arguments.pictures))), "a picture")
    if not arguments.force:
        refuse_to_overwrite(arguments.output, "Choose another name, or add --force.")
    pictures, notices, errors = _read(arguments)
    for message in dict.fromkeys((*notices, *errors)):
        warn(message)
    seed = new_seed(Random()) if arguments.seed is None else arguments.seed
    levels: list[Level] = []

    def write() -> None:
        if levels:
            title = levels[0].name if len(pictures) == 1 else "Torn pictures"
            about = f"Torn by {counted(arguments.pushes, 'push')}, with the seed {seed}."
            write_out(pack_text(Pack(tuple(levels), title, description=about)), arguments.output)
            if len(levels) < len(pictures):
                warn(f"wrote {len(levels):,} of {counted(len(pictures), 'picture')}.")

    with finishing_with(write), progress_bar("Tearing") as show:
        for done, picture in enumerate(pictures):
            tick = partial(
                show, done / len(pictures), f"{done + 1:,} of {len(pictures):,}: {clipped(picture.name, 24)}"
            )
            try:
                levels.append(tear(picture, arguments.pushes, seed=seed, tick=tick))
            except NotThatFar as error:
                warn(f'"{clipped(picture.name)}": {error}')
    return BAD_INPUT if errors else int(len(levels) < len(pictures))


def _read(arguments: Namespace) -> Pictures:
    """All the pictures in order. One bad file does not cost the others."""
    found = Pictures([], [], [])
    with progress_bar("Reading") as show:
        for done, source in enumerate(arguments.pictures):
            show(done / len(arguments.pictures), clipped(source, 24))
            try:
                more = load_pictures(source, size=arguments.size, colors=arguments.colors)
            except LinepushError as error:
                more = Pictures([], [], [str(error)])
            found.levels.extend(more.levels)
            found.notices.extend(more.notices)
            found.errors.extend(more.errors)
    if len(found.levels) > MAX_LEVELS:
        raise LinepushError(f"A pack holds at most {MAX_LEVELS:,} levels. Tear fewer pictures at a time.")
    return found

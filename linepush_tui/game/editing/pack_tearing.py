"""Pictures in the list of levels: taking in those that are dropped, and tearing each goal that has no start."""

from collections.abc import Callable

from ...engine.errors import LinepushError
from ...engine.text import clipped
from ...packs.level import Level
from ...packs.pictures import Pictures
from ..background.worker import Job, Listeners
from ..generation.recipe import new_seed
from ..generation.tear.tearing import USUAL_PUSHES
from ..world import World
from . import jobs
from .pack_draft import PackDraft
from .pasting import picture_source


class PackTearing:
    def __init__(self, pack: PackDraft, world: World, tell: Callable[[str], None]) -> None:
        """`tell` is called when the worker has changed the pack, with any words for the author."""
        self._pack, self._world, self._tell = pack, world, tell
        self.job = Job()

    @property
    def waiting(self) -> dict[int, Level]:
        """The levels that could be torn and have no start, by their indices."""
        drafts = enumerate(self._pack.contents.levels)
        return {index: draft.level for index, draft in drafts if draft.lacks_start and not draft.boxed}

    def paste(self, text: str, after: int, choose: Callable[[int], None]) -> None:
        """Add a level for each picture at a pasted path, and tear it. `choose` gets the index of the first."""
        if not (source := picture_source(text, self._world.files)):
            raise LinepushError("Drop an image here to add it. To paste a grid, open a level first.")

        def done(found: Pictures) -> None:
            try:
                choose(self._pack.add_pictures(after, found.levels))
            except LinepushError as error:
                self._tell(str(error))
            else:
                self._tell(found.first_message)
                self._tear(found.levels)

        self.job = self._world.solver.submit(jobs.pictures, (source,), Listeners(done, self._tell))

    def tear_waiting(self) -> None:
        if waiting := self.waiting:
            self._tear(list(waiting.values()))

    def _tear(self, levels: list[Level]) -> None:
        """One at a time, so that a cancel keeps those that are done. The author may move or delete them meanwhile."""
        level, *later = levels

        def go_on(words: str) -> None:
            if later:
                self._tear(later)
            self._tell(words and f'"{clipped(level.name)}": {words}')

        def done(outcome: tuple[Level, str]) -> None:
            found, shortfall = outcome
            same = (index for index, other in self.waiting.items() if other.goal == level.goal)
            if (index := next(same, None)) is not None:
                self._pack.edit(index, lambda draft: draft.with_start_of(found))
            go_on(shortfall)

        arguments = level, USUAL_PUSHES, jobs.TORN, new_seed(self._world.chance)
        self.job = self._world.solver.submit(jobs.new_start, arguments, Listeners(done, go_on))

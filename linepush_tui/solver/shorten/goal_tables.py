"""The tables for shortening towards one goal. Each is built when there is time for it, and kept for the next solve."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from functools import lru_cache
from threading import Event, get_ident
from time import sleep

from ..budget import Budget, OutOfTime
from ..construct.loops import generators
from ..construct.three_cycles import three_cycles
from ..space import Space
from .beam.scores import Scorer
from .beam.search import Beam
from .beam.shape_graph import ShapeGraph
from .large.hubs import fewest_hubs
from .large.triple_table import TripleTable, entries_for

_MAX_PLACES = 255  # The beam and the table of triples keep a place in a byte.

# The beam's scores take a byte an entry.
_MAX_SHAPES = 6000  # The graph of shapes is built in plain Python, and cannot be interrupted.
_MAX_SCORES = 130_000_000
_SECONDS_A_SCORE = 1.2e-8  # On an ordinary machine. It only decides what is worth starting.
_SCORES_A_SHAPE = 2000  # Adding a shape to the graph takes as long as so many entries.
_SCORES_SHARE, _SCORES_DEADLINE = 0.4, 0.7  # They are begun if they should take the first, and given up at the second.
_HURRIED = 10  # A quick answer spends only one part in so many on scores for pairs.

# So does the table of triples. It passes its usual size only to have the hubs of the paper's cycles.
_USUAL_TRIPLES, _MAX_TRIPLES = 125_000_000, 250_000_000
_MAX_HUBS = 400
_MIN_FILLED, _MAX_FILLED = 4_000_000, 22_000_000
_THIN = 0.6  # With less of the wanted entries than this, the table is worth waiting for.
_PLACES_A_SECOND = 150  # With less time than this allows, the table would be too thin to use.
_EXTRA_LOOPS, _GIVEN_CYCLES = 300, 120  # Five times as many loops find no 3-cycle that helps.


def tables_for(space: Space) -> GoalTables:
    """The last tables made, if they fit. They grow as they are used, so threads cannot share them."""
    return _last_tables(space, get_ident())


@lru_cache(maxsize=1)
def _last_tables(space: Space, thread: int) -> GoalTables:
    return GoalTables(space)


def _enough(table: TripleTable) -> int:
    """How many entries to fill. Dear ones are seldom chosen, so a third of a large table will do."""
    return min(max(_MIN_FILLED, len(table.costs) // 3), _MAX_FILLED)


class GoalTables:
    def __init__(self, space: Space) -> None:
        self._space = space
        self._beam: Beam | None = None
        self._scorer: Scorer | None = None
        self.triples: TripleTable | None = None

    def beam(self, budget: Budget, *, hurried: bool) -> tuple[Beam, Scorer] | None:
        """A beam, with the best scorer that is at hand or worth its time; None if there is no such scorer."""
        size, shapes = self._space.size, self._space.canonical.compatible_shapes()
        affordable = min(_MAX_SCORES, _SCORES_SHARE * budget.left / _SECONDS_A_SCORE)
        for_tokens = shapes * (size**2 + _SCORES_A_SHAPE)
        for_pairs = 2 * shapes * size**3  # There are about two pairs of neighbours for each token.
        possible = size <= _MAX_PLACES and shapes <= _MAX_SHAPES and for_tokens <= affordable
        # Pairs know more, but only where a token has one home to go to.
        pairs = not self._space.many_alike and for_pairs <= affordable / (_HURRIED if hurried else 1)
        if possible and (not self._scorer or (pairs and not self._scorer.pairs)):
            self._beam = self._beam or Beam(ShapeGraph(self._space))
            with suppress(OutOfTime):
                self._scorer = Scorer(self._beam.graph, budget.share(_SCORES_DEADLINE), pairs=pairs)
        return (self._beam, self._scorer) if self._beam and self._scorer else None

    @contextmanager
    def filling(self, budget: Budget) -> Iterator[Callable[[float], None]]:
        """A function that gives the table of triples a share of the time left.

        With a second core, a thread fills the table all along instead: NumPy lets go of the interpreter's lock.
        """
        self.triples = self.triples or self._new_triples(budget)
        if not (table := self.triples):
            yield lambda share: None
        elif budget.cores < 2:
            yield lambda share: table.fill(_enough(table), budget.share(share))
        else:
            stop = Event()
            with ThreadPoolExecutor(1) as pool:
                job = pool.submit(table.fill, _enough(table), lambda: not stop.is_set())
                try:
                    yield lambda share: None
                finally:
                    stop.set()
                job.result()

    def catch_up(self, budget: Budget, share: float) -> None:
        """Inside `filling`: wait for the thread while the table is thin, as choosing insertions would hold it up."""
        alive, table = budget.share(share), self.triples
        while table and budget.cores > 1 and not table.full and table.filled < _THIN * _enough(table) and alive():
            sleep(0.01)

    def _new_triples(self, budget: Budget) -> TripleTable | None:
        space = self._space
        if space.size > _MAX_PLACES or budget.left < space.size / _PLACES_A_SECOND:
            return None
        a_hub = entries_for(space.size)
        wanted = max(fewest_hubs(space.canonical), min(_MAX_HUBS, _USUAL_TRIPLES // a_hub))
        cycles = three_cycles(space, generators(space, _EXTRA_LOOPS), budget.share(), _GIVEN_CYCLES)
        return TripleTable(space, [cycle.moves for cycle in cycles], min(wanted, _MAX_TRIPLES // a_hub))

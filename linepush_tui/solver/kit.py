"""The tables for one goal. Each is built when there is time for it, and kept for the next solve of that goal."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from functools import lru_cache
from threading import Event, get_ident
from time import sleep

from .beam import Beam
from .budget import Alive, Budget, OutOfTime
from .graph import Graph
from .guide import Guide
from .loops import generators, three_cycles
from .space import Space
from .tables import Table
from .triples import Triples, entries_for, fewest_hubs

_GUIDE_SECONDS = 1.2e-8  # for one entry on an ordinary machine: this only decides what is worth starting
_MAX_GUIDE = 130_000_000
_MAX_SHAPES = 6000
_MAX_PLACES = 255
_TABLE_BYTES, _MAX_TABLE_BYTES = 125_000_000, 250_000_000
_MAX_HUBS = 400
_MIN_FILLED, _MAX_FILLED = 4_000_000, 22_000_000


def kit_for(space: Space) -> Kit:
    """The last kit made, if it fits. Tables grow as they are used, so threads cannot share one."""
    return _last_kit(space, get_ident())


@lru_cache(maxsize=1)
def _last_kit(space: Space, thread: int) -> Kit:
    return Kit(space)


def _enough(table: Triples) -> int:
    """Dear entries are seldom chosen, so a large table need not be full."""
    return min(max(_MIN_FILLED, len(table.costs) // 3), _MAX_FILLED)


class Kit:
    def __init__(self, space: Space) -> None:
        self._space = space
        self._pairs: Table | None = None
        self._beam: Beam | None = None
        self._guides: dict[bool, Guide] = {}
        self.triples: Triples | None = None

    def pairs(self, alive: Alive) -> Table:
        self._pairs = self._pairs or Table(self._space, alive)
        return self._pairs

    def beam(self, budget: Budget, *, hurried: bool) -> tuple[Beam, Guide] | None:
        """A beam, with the best guide that is at hand or worth its time."""
        space, shapes = self._space, self._space.home.compatible_shapes()
        affordable = min(_MAX_GUIDE, 0.4 * budget.left / _GUIDE_SECONDS)
        # Pairs know more, but only where a token has one place to go to.
        pairs = 2 * space.labels > space.size and 2 * shapes * space.size**3 <= affordable / (10 if hurried else 1)
        possible = space.size <= _MAX_PLACES and shapes <= _MAX_SHAPES and shapes * (space.size**2 + 2000) <= affordable
        if possible and not (True in self._guides or pairs in self._guides):
            self._beam = self._beam or Beam(Graph(space))
            with suppress(OutOfTime):
                self._guides[pairs] = Guide(self._beam.graph, budget.share(0.7), pairs=pairs)
        return (self._beam, self._guides[max(self._guides)]) if self._beam and self._guides else None

    @contextmanager
    def filling(self, budget: Budget) -> Iterator[Callable[[float], None]]:
        """A function that gives the table over triples a share of the time left.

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
        """Inside `filling`: wait for the thread if the table is still thin, as weaving would hold it up."""
        alive, table = budget.share(share), self.triples
        while table and budget.cores > 1 and not table.full and table.filled < 0.6 * _enough(table) and alive():
            sleep(0.01)

    def _new_triples(self, budget: Budget) -> Triples | None:
        space = self._space
        if space.size > _MAX_PLACES or budget.left < space.size / 150:
            return None
        entries, fewest = entries_for(space.size), fewest_hubs(space.home)
        hubs = min(max(fewest, min(_MAX_HUBS, _TABLE_BYTES // entries)), _MAX_TABLE_BYTES // entries)
        cycles = three_cycles(space, generators(space, 300), budget.share(), 120)
        return Triples(space, [cycle.moves for cycle in cycles], hubs)

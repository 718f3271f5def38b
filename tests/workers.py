from linepush_tui.game.background.worker import InlineWorker, State


class HeldWorker(InlineWorker):
    """Keeps its job until it is told to finish."""

    held = None

    def _start(self, task, args):
        self.held = task, args

    def _drop(self):
        self.held = None

    def finish(self, outcome=None):
        """With the outcome given, or else by doing the work."""
        held, self.held = self.held, None
        if outcome is None:
            super()._start(*held)
        else:
            self._job.hear(State.DONE, outcome)


async def finish_jobs(player):
    """End every job of the game's held workers, and those that follow from them."""
    while busy := [worker for worker in player.app.world.workers if worker.busy]:
        busy[0].deliver(busy[0].finish)
        await player.press()

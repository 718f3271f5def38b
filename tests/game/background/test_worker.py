from queue import Queue

import pytest

from linepush_tui import load_pack
from linepush_tui.game.background import jobs
from linepush_tui.game.background.worker import Listeners, Worker
from tests.naive import DATA, board


@pytest.fixture
def running():
    calls, heard = Queue(), []
    worker = Worker(calls.put)

    def submit(job, *args):
        tags = ("done", "failed", "progress")
        worker.submit(job, args, Listeners(*(lambda value, tag=tag: heard.append((tag, value)) for tag in tags)))

    def wait(tag):
        while not (heard and heard[-1][0] == tag):
            calls.get(timeout=60)()
        return heard.pop()[1]

    yield submit, wait
    worker.close()


def test_a_long_job_reports_progress_and_gives_way_to_the_next(running):
    submit, wait = running
    level = load_pack(DATA / "ladder.toml").level("30 tokens #1")
    submit(jobs.solution, level.start, level.goal, 600, None)
    assert wait("progress").fraction < 1
    submit(jobs.solution, board("A../BCD"), board("B../CAD"), 1, None)
    assert wait("done").moves == "RULD"


def test_a_job_that_fails_or_dies_is_reported_and_the_worker_recovers(running):
    submit, wait = running
    submit(jobs.solution, board("A./BC"), board("A./BC"), -1, None)
    assert "seconds" in wait("failed")
    submit(jobs.last_solvable, None, board("A"))
    assert "stopped unexpectedly" in wait("failed")
    submit(jobs.verdict, board("A./BC"), board("B./AC"))
    assert wait("done").unsolvable

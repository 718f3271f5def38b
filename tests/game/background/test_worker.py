import os
import sys
import threading
from queue import Queue

import pytest

from linepush_tui import load_pack
from linepush_tui.game.background import jobs
from linepush_tui.game.background.worker import Listeners, State, Worker
from linepush_tui.game.storage import paths
from linepush_tui.game.storage.crashes import keep_traceback
from tests.naive import DATA, board
from tests.workers import HeldWorker


@pytest.fixture
def running():
    calls, heard = Queue(), []
    worker = Worker()
    worker.deliver = calls.put

    def submit(job, *args):
        tags = ("done", "failed", "progress")
        return worker.submit(job, args, Listeners(*(lambda value, tag=tag: heard.append((tag, value)) for tag in tags)))

    def wait(tag):
        while not (heard and heard[-1][0] == tag):
            calls.get(timeout=60)()
        return heard.pop()[1]

    yield submit, wait
    worker.close()


def test_a_long_job_reports_progress_and_gives_way_to_the_next(running):
    submit, wait = running
    level = load_pack(DATA / "ladder.toml").level("30 tokens #1")
    long = submit(jobs.solution, level.start, level.goal, 600, None)
    assert wait("progress").fraction < 1
    submit(jobs.solution, board("A../BCD"), board("B../CAD"), 1, None)
    assert wait("done").moves == "RULD" and long.state is State.CANCELLED


@pytest.mark.parametrize(
    ("end", "answer"),
    [
        (lambda worker, job: worker.finish("ready"), "done"),
        (lambda worker, job: worker.finish(), "failed"),
        (lambda worker, job: job.cancel(), "cancelled"),
        (lambda worker, job: worker.close(), "cancelled"),
        (lambda worker, job: worker.submit(print, (), Listeners(print, print)), "cancelled"),
    ],
)
def test_a_job_answers_exactly_once(end, answer):
    worker, heard = HeldWorker(), []
    done, failed, cancelled = (lambda *_, tag=tag: heard.append(tag) for tag in ("done", "failed", "cancelled"))
    job = worker.submit(jobs.solution, (board("A"), board("A"), -1, None), Listeners(done, failed, cancelled=cancelled))
    end(worker, job)
    assert not job.cancel() and heard == [answer] == [job.state.name.lower()]


def test_a_job_that_fails_or_dies_is_reported_and_the_worker_recovers(running):
    submit, wait = running
    submit(jobs.solution, board("A./BC"), board("A./BC"), -1, None)
    assert "seconds" in wait("failed")
    submit(jobs.last_solvable, None, board("A"))
    assert "stopped unexpectedly" in wait("failed")
    submit(jobs.verdict, board("A./BC"), board("B./AC"))
    assert wait("done").unsolvable


def divides_by_zero(report):
    return 1 / 0


def returns_what_cannot_be_sent(report):
    return threading.Lock()


def aborts(report):
    os.abort()


class FailsOnArrival:
    def __reduce__(self):
        return int, ("no number",)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("job", "words"),
    [
        (divides_by_zero, "ZeroDivisionError"),
        (returns_what_cannot_be_sent, "cannot pickle"),
        (aborts, "in aborts"),
        (FailsOnArrival(), "no number"),
    ],
)
def test_a_crash_leaves_its_traceback_in_the_file_that_the_message_names(running, job, words):
    submit, wait = running
    submit(job)
    assert str(paths.crash_file()) in wait("failed") and words in paths.crash_file().read_text("utf-8")


def uses_the_standard_streams(report):
    print("chatter", flush=True)
    print("chatter\n" * 50_000, file=sys.stderr, flush=True)
    return os.read(0, 1)


def test_a_job_finds_the_standard_streams_free(running):
    """On Windows, a library that is being loaded waits for any thread that is reading standard input."""
    submit, wait = running
    submit(uses_the_standard_streams)
    assert wait("done") == b"" and not paths.crash_file().exists()


def test_the_crash_file_stays_small_and_is_not_named_if_it_cannot_be_written(home):
    for number in range(40):
        keep_traceback(ValueError(f"crash {number} " + "x" * 20_000))
    assert paths.crash_file().stat().st_size < 300_000 and "crash 39" in paths.crash_file().read_text("utf-8")
    paths.crash_file().unlink()
    paths.crash_file().mkdir()
    assert keep_traceback("again") == ""

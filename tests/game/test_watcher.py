import sys
from pathlib import Path
from queue import Queue
from unittest.mock import Mock

from watchdog import observers

from linepush_tui.game.watcher import Watcher


def test_on_macos_the_users_whole_folder_is_never_watched(tmp_path, monkeypatch):
    """There a watch takes in everything below its folder."""
    user, observer, begun = tmp_path / "user", Mock(), Queue()
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(user))
    monkeypatch.setattr(sys, "platform", "darwin")
    monkeypatch.setattr(observers, "Observer", lambda: observer)
    watcher = Watcher(lambda: begun.put(True))
    watcher.watch({tmp_path, user, user / "packs"})
    begun.get(timeout=30)
    watcher.watch(set())
    assert [Path(call.args[1]) for call in observer.schedule.call_args_list] == [user / "packs"]

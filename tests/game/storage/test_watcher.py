import os
import shutil
import sys
from pathlib import Path
from queue import Empty, Queue
from unittest.mock import Mock

import pytest
from watchdog import observers

from linepush_tui.game.library import Library
from linepush_tui.game.storage.watcher import Watcher
from linepush_tui.packs.locate import Shelf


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


@pytest.mark.skipif(os.name == "nt", reason="Windows lets few users make symbolic links")
@pytest.mark.parametrize("how", ["renamed", "refilled", "link moved"])
def test_a_folder_behind_a_link_is_followed_when_it_is_replaced(tmp_path, how):
    real, copy, link = tmp_path / "far" / "packs", tmp_path / "else" / "copy", tmp_path / "near" / "link"
    for folder in real, copy:
        folder.mkdir(parents=True)
        (folder / "a.toml").write_text(f"title = '{folder.name}'\n[[level]]\nstart = 'A.B'\ngoal = 'AB'")
    link.parent.mkdir()
    link.symlink_to(real)
    library, changes = Library(Shelf([], [])), Queue()
    library.add(link)
    watcher = Watcher(lambda: changes.put(True))

    def follow(titles):
        """Look only when told to, as the level list does, until all has gone quiet."""
        seen = None
        while True:
            try:
                changes.get(timeout=0.3 if seen == titles else 20)
            except Empty:
                assert seen == titles
                return
            seen = [pack.title for pack in library.read_all() if hasattr(pack, "title")]
            watcher.watch(library.folders())

    watcher.watch(library.folders())
    follow(["packs"])
    if how == "link moved":
        (link.parent / "new").symlink_to(copy)
        (link.parent / "new").replace(link)
    elif how == "refilled":
        shutil.rmtree(real)
        real.mkdir()
        follow([])
        shutil.copy(copy / "a.toml", real)
    else:
        real.rename(tmp_path / "old")
        follow([])
        copy.rename(real)
    follow(["copy"])
    watcher.watch(set())

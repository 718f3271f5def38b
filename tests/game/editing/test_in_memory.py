"""The draft that a snapshot edits."""

from linepush_tui import load_pack
from linepush_tui.game.editing.pack_draft import PackDraft
from linepush_tui.game.world import NoFiles


def test_it_offers_no_drafts_and_writes_nothing(path, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    left = PackDraft.open(str(path))
    left.retitle("Left behind")
    left.close()

    def files():
        return {file: file.read_bytes() for file in tmp_path.rglob("*") if file.is_file()}

    before = files()
    draft = NoFiles().draft(load_pack(path))
    draft.rename(0, "Changed")
    assert not draft.left_work and draft.unsaved and files() == before
    draft.save()
    draft.save(tmp_path / "other.toml")
    assert not draft.unsaved and not draft.saved_paths and files() == before

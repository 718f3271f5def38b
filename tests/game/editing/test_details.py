"""Setting what a level and its pack say beside their boards."""

import pytest

from linepush_tui import LinepushError, load_pack
from linepush_tui.game.editing.details import Detail, applies, detail_text, set_detail
from linepush_tui.game.editing.pack_draft import PackDraft

CHANGES = {
    Detail.NAME: "Second",
    Detail.NOTE: "Look [/ left",
    Detail.GUIDE: "yes",
    Detail.HIDE_VERDICT: "yes",
    Detail.PAR: "6",
    Detail.PAR_TURNS: "2",
    Detail.EXPECT: "unsolvable",
    Detail.TITLE: "Ours",
    Detail.AUTHOR: "A. Model",
    Detail.DESCRIPTION: 'Two "levels"',
}


def texts(draft):
    return {detail: detail_text(draft, 0, detail) for detail in CHANGES}


@pytest.mark.parametrize("par_turns", ["2", "no"])
def test_every_detail_survives_in_a_draft_and_in_the_file(path, par_turns):
    draft, changes = PackDraft.open(str(path)), CHANGES | {Detail.PAR_TURNS: par_turns}
    for detail, text in changes.items():
        set_detail(draft, 0, detail, text)
    draft.close()
    draft = PackDraft.open(str(path))
    draft.restore(draft.left_work[0])
    assert texts(draft) == changes
    draft.save()
    assert texts(PackDraft.open(str(path))) == changes and "# found on a train" in path.read_text("utf-8")


def test_the_par_in_turns_becomes_the_par_of_a_ring_level_and_back(path):
    draft = PackDraft.open(str(path))
    set_detail(draft, 0, Detail.PAR_TURNS, "1")
    for rings, pars in (("yes", (1, 1)), ("no", (None, 1))):
        set_detail(draft, 0, Detail.RINGS, rings)
        draft.save()
        level = load_pack(path).levels[0]
        assert (level.rings, level.par, level.par_turns) == (rings == "yes", *pars)
    assert [applies(draft.level(index), Detail.RINGS) for index in (0, 1)] == [True, False]


def test_a_par_is_a_whole_number_or_nothing(path):
    draft = PackDraft.open(str(path))
    for text in ("-1", "four", "2.5"):
        with pytest.raises(LinepushError, match="whole number"):
            set_detail(draft, 0, Detail.PAR, text)
    set_detail(draft, 0, Detail.PAR, " ")
    assert draft.level(0).par is None

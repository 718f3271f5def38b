"""Setting what a level and its pack say beside their boards."""

import pytest

from linepush_tui import LinepushError, load_pack
from linepush_tui.game.editing.details import Detail, detail_text, set_detail, why_unused
from linepush_tui.game.editing.pack_draft import PackDraft
from linepush_tui.packs.level import Kind, Pars

CHANGES = {
    Detail.KIND: Kind.EITHER,
    Detail.NAME: "Second",
    Detail.NOTE: "Look [/ left",
    Detail.GUIDE: "yes",
    Detail.HIDE_VERDICT: "yes",
    Detail.TIP: "Try {key:undo}",
    Detail.PAR_PUSHES: "6",
    Detail.PAR_TURNS: "2",
    Detail.EXPECT: "unsolvable",
    Detail.TITLE: "Ours",
    Detail.AUTHOR: "A. Model",
    Detail.DESCRIPTION: 'Two "levels"',
}


def texts(draft):
    return {detail: detail_text(draft, 0, detail) for detail in CHANGES}


@pytest.mark.parametrize(
    ("kind", "pushes", "turns"),
    [(Kind.EITHER, "6", "2"), (Kind.PUSHES, "6", ""), (Kind.FEWEST_TURNS, "", ""), (Kind.METHOD, "", "2")],
)
def test_every_detail_survives_in_a_draft_and_in_the_file(path, kind, pushes, turns):
    draft, changes = (
        PackDraft.open(str(path)),
        CHANGES | {Detail.KIND: kind, Detail.PAR_PUSHES: pushes, Detail.PAR_TURNS: turns},
    )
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
    set_detail(draft, 0, Detail.PAR_PUSHES, "6")
    for kind, fields in ((Kind.FEWEST_TURNS, (True, 1, 1)), (Kind.EITHER, (False, 6, 1))):
        set_detail(draft, 0, Detail.KIND, kind)
        draft.save()
        level = load_pack(path).levels[0]
        assert (level.rings, level.par, level.par_turns) == fields
    assert [not why_unused(draft.level(index), Detail.KIND) for index in (0, 1)] == [True, False]


@pytest.mark.parametrize("kind", Kind)
def test_stepping_through_the_kinds_loses_no_par_and_lends_none_from_the_method(path, kind):
    draft = PackDraft.open(str(path))
    draft.edit(0, lambda each: each.with_level(each.level.with_pars(Pars(6, 16), kind)))
    before = draft.level(0)
    for other in Kind:
        set_detail(draft, 0, Detail.KIND, other)
        if (other is Kind.METHOD) != (kind is Kind.METHOD):
            assert draft.level(0).pars.turns is None
    set_detail(draft, 0, Detail.KIND, kind)
    assert draft.level(0) == before


@pytest.mark.parametrize(
    "keys", ["par_turns = 1", "par_turns = false", "rings = true\npar_turns = 1", "rings = true\npar_turns = true"]
)
@pytest.mark.parametrize("par", ["", "par = 4"])
@pytest.mark.parametrize("other", Kind)
def test_a_change_of_kind_and_back_leaves_the_file_as_it_was_whatever_comes_between(path, keys, par, other):
    path.write_text(text := f"[[level]]\nstart = 'A..\\nBCD'\ngoal = 'B..\\nCAD'\n{par}\n{keys}\n".replace("'", '"'))
    draft = PackDraft.open(str(path))
    kind = draft.level(0).kind
    set_detail(draft, 0, Detail.KIND, other)
    draft.edit(0, lambda each: each.resize(0, 3, 3))
    draft.close()
    draft = PackDraft.open(str(path))
    draft.restore(draft.left_work[0])
    draft.save()
    set_detail(draft, 0, Detail.KIND, kind)
    draft.save()
    assert path.read_text() == text


def test_a_par_is_a_whole_number_or_nothing(path):
    draft = PackDraft.open(str(path))
    for text in ("-1", "four", "2.5"):
        with pytest.raises(LinepushError, match="whole number"):
            set_detail(draft, 0, Detail.PAR_PUSHES, text)
    set_detail(draft, 0, Detail.PAR_PUSHES, " ")
    assert draft.level(0).par is None

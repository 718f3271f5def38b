"""What a level and its pack say beside their boards, as texts that a form can show and set."""

from dataclasses import replace
from enum import StrEnum

from ...engine.errors import LinepushError
from ...packs.level import Level
from ...packs.reading.keys import EXPECTATIONS, whole_number
from ...packs.reading.levels import has_rings
from .pack_draft import PackDraft

YES, NO = "yes", "no"


class Detail(StrEnum):
    """Each value is the key in a pack, and the attribute of `Level` or of `PackContents`."""

    NAME = "name"
    NOTE = "note"
    RINGS = "rings"
    GUIDE = "guide"
    HIDE_VERDICT = "hide_verdict"
    PAR = "par"
    PAR_TURNS = "par_turns"
    EXPECT = "expect"
    TITLE = "title"
    AUTHOR = "author"
    DESCRIPTION = "description"


_OF_THE_PACK = Detail.TITLE, Detail.AUTHOR, Detail.DESCRIPTION


def applies(level: Level, detail: Detail) -> bool:
    """Whether a pack's reader would take notice of the detail in this level."""
    if detail is Detail.RINGS:
        return level.rings or has_rings(level.goal)
    return detail is not Detail.PAR_TURNS or has_rings(level.goal)


def detail_text(draft: PackDraft, index: int, detail: Detail) -> str:
    """A switch is YES or NO, and a par that is not set is empty."""
    level = draft.level(index)
    if detail is Detail.PAR_TURNS and level.pushes_only:
        return NO
    if detail is Detail.EXPECT:
        return level.expect or EXPECTATIONS[0]
    value = getattr(draft.contents if detail in _OF_THE_PACK else level, detail)
    if isinstance(value, bool):
        return YES if value else NO
    return "" if value is None else str(value)


def set_detail(draft: PackDraft, index: int, detail: Detail, text: str) -> None:
    """Takes what `detail_text` gives."""
    text = text.strip()
    if detail is Detail.NAME:
        draft.rename(index, text)
    elif detail is Detail.TITLE:
        draft.retitle(text)
    elif detail is Detail.AUTHOR:
        draft.set_author(text)
    elif detail is Detail.DESCRIPTION:
        draft.set_description(text)
    else:
        draft.edit(index, lambda each: each.with_level(_with_detail(each.level, detail, text)))


def _with_detail(level: Level, detail: Detail, text: str) -> Level:
    match detail:
        case Detail.NOTE:
            return replace(level, note=text)
        case Detail.RINGS:
            return _with_rings(level, rings=text == YES)
        case Detail.GUIDE:
            return replace(level, guide=text == YES)
        case Detail.HIDE_VERDICT:
            return replace(level, hide_verdict=text == YES)
        case Detail.PAR:
            return replace(level, par=_par(text))
        case Detail.PAR_TURNS:
            pushes_only = text.lower() in (NO, "false")
            return replace(level, par_turns=None if pushes_only else _par(text), pushes_only=pushes_only)
        case _:
            return replace(level, expect="" if text == EXPECTATIONS[0] else text)


def _with_rings(level: Level, *, rings: bool) -> Level:
    """The par of a ring level counts turns, so a par in pushes must never become one, nor the other way round."""
    if rings == level.rings:
        return level
    if rings:
        return replace(level, rings=True, par=level.par_turns, pushes_only=False, proof="")
    return replace(level, rings=False, par=None, par_turns=level.par_turns or level.par)


def _par(text: str) -> int | None:
    if text and whole_number(text) is None:
        raise LinepushError("A par is a whole number. Leave it empty for none.")
    return whole_number(text)

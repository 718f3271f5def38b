"""What a level and its pack say beside their boards, as texts that a form can show and set."""

from dataclasses import replace
from enum import StrEnum
from typing import Any

from ...engine.errors import LinepushError
from ...engine.goal import Box
from ...packs.level import Kind, Level
from ...packs.reading.keys import EXPECTATIONS, whole_number
from ...packs.reading.levels import has_rings
from .pack_draft import PackDraft

YES, NO = "yes", "no"


class Detail(StrEnum):
    """Each value is an attribute of `Level`, of its `Pars`, or of `PackContents`."""

    NAME = "name"
    NOTE = "note"
    TIP = "tip"
    KIND = "kind"
    PICTURE = "picture"
    LETTERS = "letters"
    GUIDE = "guide"
    HIDE_VERDICT = "hide_verdict"
    PAR_PUSHES = "pushes"
    PAR_TURNS = "turns"
    EXPECT = "expect"
    TITLE = "title"
    AUTHOR = "author"
    DESCRIPTION = "description"


_OF_THE_PACK = Detail.TITLE, Detail.AUTHOR, Detail.DESCRIPTION
_PARS = Detail.PAR_PUSHES, Detail.PAR_TURNS


def why_unused(level: Level, detail: Detail) -> str:
    """Why the detail has no effect on this level, or the empty string if it has one."""
    if detail in (Detail.KIND, Detail.PAR_TURNS) and not (level.kind.in_turns or has_rings(level.goal)):
        return "Only a compact goal with a gap has rings."
    if detail is Detail.PICTURE and isinstance(level.goal, Box):
        return "A box is never a picture."
    if detail is Detail.PAR_PUSHES and level.kind.in_turns:
        return "In a level of this kind, only turns count."
    if detail is Detail.PAR_TURNS and level.kind is Kind.PUSHES:
        return "In a level of this kind, only pushes count."
    return ""


def detail_text(draft: PackDraft, index: int, detail: Detail) -> str:
    """A switch is YES or NO, and a par that is not set is empty."""
    level = draft.level(index)
    if detail is Detail.EXPECT:
        return level.expect or EXPECTATIONS[0]
    if detail is Detail.PICTURE:
        return YES if level.is_picture else NO
    value = getattr(draft.contents if detail in _OF_THE_PACK else level.pars if detail in _PARS else level, detail)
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
    elif detail in _OF_THE_PACK:
        draft.describe(**{detail.value: text})
    elif detail is Detail.KIND:
        draft.edit(index, lambda each: each.with_kind(Kind(text)))
    else:
        draft.edit(index, lambda each: each.with_level(_with_detail(each.level, detail, text)))


def _with_detail(level: Level, detail: Detail, text: str) -> Level:
    value: Any = text
    if detail in _PARS:
        return level.with_pars(level.pars._replace(**{detail.value: _par(text)}))
    if detail in (Detail.PICTURE, Detail.LETTERS, Detail.GUIDE, Detail.HIDE_VERDICT):
        value = text == YES
    elif detail is Detail.EXPECT and text == EXPECTATIONS[0]:
        value = ""
    return replace(level, **{detail.value: value})


def _par(text: str) -> int | None:
    if text and whole_number(text) is None:
        raise LinepushError("A par is a whole number. Leave it empty for none.")
    return whole_number(text)

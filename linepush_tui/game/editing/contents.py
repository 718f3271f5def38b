"""All that can be edited in a pack, as one value: a step of undo."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from .level_draft import LevelDraft


@dataclass(frozen=True)
class PackContents:
    title: str
    levels: tuple[LevelDraft, ...]
    colors: Mapping[str, str] = field(default_factory=dict)
    author: str = ""
    description: str = ""

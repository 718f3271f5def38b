"""The worked examples in the docstrings of the numeric code."""

import doctest
import importlib
from pathlib import Path

import pytest

import linepush_tui

ROOT = Path(linepush_tui.__file__).parent
WITH_EXAMPLES = [
    ".".join(path.relative_to(ROOT).with_suffix("").parts)
    for layer in ("engine", "theory", "solver")
    for path in sorted((ROOT / layer).rglob("*.py"))
    if ">>> " in path.read_text("utf-8")
]


@pytest.mark.parametrize("name", WITH_EXAMPLES)
def test_the_examples_give_what_they_show(name):
    results = doctest.testmod(importlib.import_module(f"linepush_tui.{name}"))
    assert results.attempted and not results.failed

"""No circle of imports, counting those inside functions and those only for type checking."""

from graphlib import CycleError, TopologicalSorter

import pytest

grimp = pytest.importorskip("grimp", reason="its compiled part does not load under Wine", exc_type=ImportError)


def circle_in(package):
    graph = grimp.build_graph(package, cache_dir=None)
    try:
        TopologicalSorter({name: graph.find_modules_directly_imported_by(name) for name in graph.modules}).prepare()
    except CycleError as error:
        return error.args[1]
    return None


def test_the_package_has_no_circle_of_imports():
    assert circle_in("linepush_tui") is None


@pytest.mark.parametrize("guard", ["def later():", "from typing import TYPE_CHECKING\nif TYPE_CHECKING:"])
def test_a_hidden_circle_would_be_found(tmp_path, monkeypatch, guard):
    (tmp_path / "looped").mkdir()
    for name, text in {"__init__": "", "a": "from .b import x", "b": f"{guard}\n    from .a import y"}.items():
        (tmp_path / "looped" / f"{name}.py").write_text(text)
    monkeypatch.syspath_prepend(tmp_path)
    assert set(circle_in("looped")) == {"looped.a", "looped.b"}

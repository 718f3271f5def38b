from dataclasses import astuple

import pytest

from linepush_tui import load_pack
from linepush_tui.solver.judging.measures import measure
from tests.tears import measured


@pytest.mark.parametrize(
    ("pack", "name", "figures"),
    [
        ("torn-3", "Frog", "excess 2, stretches 4, luck 0.1%, wholeness 0.72"),
        ("torn-3", "Crown", "excess 4, stretches 5, luck 0.6%, wholeness 0.78"),
        ("torn-2", "Crab", "excess 4, stretches 2, luck 3.1%, wholeness 0.85"),
    ],
)
def test_known_figures(pack, name, figures):
    level = load_pack(pack).level(name)
    assert str(measure(level.start, level.goal, level.par)) == figures


@pytest.mark.parametrize("pack", ["torn", "torn-2", "torn-3"])
def test_the_measures_agree_with_their_definitions(pack):
    for level in load_pack(pack).levels:
        assert astuple(measure(level.start, level.goal, level.par)) == pytest.approx(measured(level)), level.name


@pytest.mark.parametrize("par", [4, 6])
def test_a_wrong_par_has_no_stretches_or_luck(par):
    frog = load_pack("torn-3").level("Frog")
    measures = measure(frog.start, frog.goal, par)
    assert (measures.stretches, measures.luck) == (None, None)

from datetime import date
from types import SimpleNamespace

import pytest
from PIL import Image

from linepush_tui import load_pack
from linepush_tui.game.days import pictures
from linepush_tui.game.origins import run
from linepush_tui.game.origins.day import picture_of
from linepush_tui.game.origins.image import tear_image
from linepush_tui.game.origins.origin import at_once
from linepush_tui.game.routes.resuming import left_off, open_level, remember
from tests.playing import mark_won, play_through, way_to_a_slip


def paint(path, name="Owl"):
    """A shipped picture as an image."""
    goal = load_pack("torn").level(name).goal
    image = Image.new("RGBA", goal.grid.shape[::-1])
    shades = [(0, 0, 0, 0), (220, 0, 0, 255), (0, 90, 255, 255), (250, 220, 0, 255), (255, 255, 255, 255)]
    image.putdata([shades[min(cell, 4)] for cell in goal.grid.flat])
    path.parent.mkdir(parents=True, exist_ok=True)
    image.save(path)
    return str(path)


def slip(catalog, origin):
    play = open_level(catalog, origin)
    play.restart()
    for side in way_to_a_slip(origin.level):
        play.push(side)
    play.restart()


def test_a_new_player_can_run_and_the_pictures_differ_and_get_harder(catalog):
    origins = [play_through(catalog, run.carry_on(catalog)) for _ in range(5)]
    assert [origin.level.pars.pushes for origin in origins] == list(run.PUSHES[:5])
    assert len({origin.level.name for origin in origins}) == 5 and run.best_score(catalog) == 5
    assert origins[-1].heading(catalog) == "Run, picture 5" and origins[-1].sequel(catalog).onward.name == "Picture 6"


def test_the_third_slip_or_hint_ends_it_and_the_best_is_kept(catalog, launch):
    play_through(catalog, run.carry_on(catalog))
    origin = at_once(run.carry_on(catalog))
    slip(catalog, origin)
    open_level(catalog, origin).hint()
    assert origin.standing(catalog) == ("♥", "1 life left.") and not origin.farewell(catalog)
    slip(catalog, origin)
    assert origin.farewell(catalog) == "The run is over, at 1 picture. That is your best!"
    play_through(catalog, origin)
    later = launch()
    assert run.best_score(later) == 1 and not run.under_way(later) and left_off(later) is None
    second = at_once(origin.sequel(later).onward.take())
    assert second.index == 0 and second.standing(later).words == "3 lives left."
    for _ in range(3):
        slip(later, second)
    assert second.farewell(later) == "The run is over, at 0 pictures. Your best is 1."


def test_the_next_picture_is_ready_before_the_win_and_a_restart_finds_it(catalog, launch):
    first = at_once(run.carry_on(catalog))
    first.prepare(catalog, lambda: None)
    assert left_off(launch()) is None and run.carry_on(launch()) == first
    play_through(catalog, first)
    following = run.carry_on(catalog)
    assert isinstance(following, run.InRun) and following.index == 1 and left_off(launch()) == following


def test_it_draws_on_what_was_won_and_on_own_images_and_not_on_today_or_a_day_to_come(catalog, home):
    won = pictures.of_the_way()[-23:]
    mark_won(catalog.store, won)
    days = [play_through(catalog, picture_of(catalog, date(2026, 12, number))) for number in (9, 10, 11)]
    paint(home / "pictures" / "my-pet.png")
    names = {run._name(each) for each in run._choice(catalog, run.RunState("new", []))}
    assert names == {*(level.name for level in won), days[0].subject, "My pet"}


@pytest.mark.parametrize(
    ("known", "new", "alike"),
    [
        ("DRDRD", "DRDRD", True),
        ("LURD", "LUDRD", True),
        ("LURDD", "LRD", True),
        ("LURD", "DRULL", False),
        ("LU", "LUR", False),
    ],
)
def test_a_tear_that_could_be_won_from_memory_is_known(known, new, alike):
    assert run.repeats(SimpleNamespace(moves=new), SimpleNamespace(moves=known)) == alike


def test_a_tear_that_repeats_is_passed_over(catalog, monkeypatch):
    seen = []
    monkeypatch.setattr(run, "repeats", lambda torn, _picture: seen.append(torn) or len(seen) == 1)
    assert at_once(run.carry_on(catalog)).level.key == seen[1].key != seen[0].key


def test_a_damaged_image_does_not_stop_it(catalog, home):
    for number in range(60):
        (home / f"{number}.png").write_bytes(b"not an image")
    assert at_once(run.carry_on(catalog)).level.name in {level.name for level in pictures.of_the_way()}


def test_an_image_resumes_its_tear_until_that_is_won(catalog, launch, tmp_path):
    path = paint(tmp_path / "owl.png")
    first = at_once(tear_image(catalog, path))
    open_level(catalog, first)
    assert (first.level.name, first.level.pars.pushes, first.level.is_picture) == ("Owl", 5, True)
    assert at_once(tear_image(launch(), path)).level.key == left_off(launch()).level.key == first.level.key
    play_through(catalog, first)
    again = at_once(first.sequel(catalog).onward.take()).level
    assert again.goal == first.level.goal and again.start != first.level.start
    assert at_once(tear_image(catalog, path)).level.key == again.key


def test_a_folder_of_images_is_played_in_order(catalog, tmp_path):
    paint(tmp_path / "art" / "a.png")
    paint(tmp_path / "art" / "b.png", "Swan")
    first = at_once(tear_image(catalog, str(tmp_path / "art")))
    second = at_once(first.sequel(catalog).onward.take())
    assert (second.level.name, second.heading(catalog)) == ("B", "2/2")
    assert second.neighbour(catalog, 1) is None and first.neighbour(catalog, -1) is None
    remember(catalog, second)
    (tmp_path / "art" / "b.png").unlink()
    assert at_once(left_off(catalog).sequel(catalog).onward.take()).level.name == "A"

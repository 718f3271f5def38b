import os
import shlex

import pytest

from linepush_tui import LinepushError, load_pack
from linepush_tui.packs import share
from linepush_tui.packs.locate import as_meant

PACK = "[[level]]\nstart = '#.#'\nbox = '2x1'\n"
posix = pytest.mark.skipif(os.name == "nt", reason="a backslash divides folders there")


@pytest.mark.parametrize(
    "typed",
    [
        pytest.param(lambda path: f' "{path}"\n', id="quoted"),
        pytest.param(lambda path: f"& '{path}'", id="powershell"),
        pytest.param(lambda path: path.as_uri(), id="address"),
        pytest.param(lambda path: f"~/{path.name}", id="home"),
        pytest.param(lambda path: shlex.quote(str(path)) + " ", id="shell-quoted", marks=posix),
        pytest.param(lambda path: "".join("\\" * (c in " '()&") + c for c in str(path)), id="escaped", marks=posix),
    ],
)
def test_a_pasted_path(tmp_path, monkeypatch, typed):
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(tmp_path))
    path = tmp_path / "Zoë's pack (1) & more.toml"
    path.write_text(PACK)
    assert load_pack(typed(path)).path == path


@pytest.mark.parametrize("name", ["~mine.toml", "Tom's", "lp1-mine.toml", "packs/lp1-a-rather-long-name-for-it"])
def test_a_new_name_stays_as_it_is(name):
    assert as_meant(name) == name


@pytest.mark.parametrize(
    "message", ["`{}`", "({}).", "<{}>", "“{}”!", "**{}**", "_{}_", "Try this: {} - it's hard", "```\n{}\n```", "> {}?"]
)
def test_a_code_in_a_message(message):
    level = load_pack("starter").level(3)
    assert load_pack(message.format(share.encode(level))).levels[0].key == level.key


def test_a_hidden_txt_ending_is_pointed_out(tmp_path):
    (tmp_path / "pack.toml.txt").write_text(PACK)
    for source in (tmp_path / "pack.toml", tmp_path / "pack", tmp_path):
        with pytest.raises(LinepushError, match=r"pack\.toml\.txt"):
            load_pack(source)
    (tmp_path / "a.toml").write_text(PACK)
    (tmp_path / "b.txt").write_text(PACK, "utf-16")
    (tmp_path / "notes.txt").write_text("Nothing here")
    first, second = load_pack(tmp_path).warnings
    assert 'Rename it "b.toml"' in first and 'Rename it "pack.toml"' in second

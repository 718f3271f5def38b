"""The shipped packs, with two short chapters in place of the course, whose lessons may grow."""

import shutil

from linepush_tui.packs import locate


def with_short_course(folder, monkeypatch):
    shipped = shutil.copytree(locate.SHIPPED, folder / "puzzles").resolve()
    for name, labels in (("13-rings", "PQ"), ("14-method", "ST")):
        levels = "".join(f"[[level]]\nstart = '{label}.Z'\ngoal = '{label}Z'\n" for label in labels)
        (shipped / f"{name}.toml").write_text(f"title = 'The {name[3:]}'\n{levels}")
    monkeypatch.setattr(locate, "SHIPPED", shipped)

import io
import sys

import pytest

from linepush_tui.cli import main


@pytest.fixture
def hear(monkeypatch, capsys):
    def heard(lines, *arguments, command=("play", "--plain")):
        """The lines that the game prints for each line of input, after those with which it opens."""
        answers = []

        class Input(io.StringIO):
            def __next__(self):
                answers.append(capsys.readouterr().out.splitlines())
                return super().__next__()

        monkeypatch.setattr(sys, "stdin", Input("".join(f"{line}\n" for line in lines)))
        assert main([*command, *arguments]) == 0
        return answers

    return heard

import pytest

from linepush_tui.cli import main


@pytest.fixture
def run(capfd):
    def ran(*arguments):
        try:
            status = main(list(map(str, arguments)))
        except SystemExit as stop:
            status = stop.code
        return status, *capfd.readouterr()

    return ran

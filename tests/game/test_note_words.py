from linepush_tui import Level
from linepush_tui.game.words.notes import filled
from tests.naive import board


def test_an_action_is_named_once_however_often_a_note_has_it():
    asked = []

    def key(action):
        asked.append(action)
        return action

    level = Level(board("A.B"), board("AB"))
    assert filled("{key:undo} or {key:undo}!  " * 50_000, level, key, None) == "Undo or undo!  " * 50_000
    assert asked == ["undo"]

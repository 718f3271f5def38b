"""Finding out whether the terminal draws frames and blocks two columns wide, as some do for East Asian text.

Nothing waits for the answer: it arrives among the keys, if at all.
"""

from textual.events import CursorPosition

_SAMPLE = "─█·◆▲"
# The second row, because a report from the first is spelt like F3 with a modifier.
QUESTION = f"\x1b[2;1H{_SAMPLE}\x1b[6n\x1b[2K"
"""Print the sample, ask where the cursor is, and rub the sample out. To be sent before the first frame."""


def draws_wide(answer: CursorPosition) -> bool:
    return answer.y == 1 and answer.x > len(_SAMPLE)

"""A level's figures, as one line under its verdict."""

from textual.content import Content

from ....engine.text import counted
from ....game.editing.assessment import Assessment
from ...widgets.text import plain


def figures_line(assessment: Assessment, find_key: str) -> Content:
    """Such as "Shortest 8 pushes, in 2 ways   Fewest turns 3". A figure that is not known is left out."""
    if (judgement := assessment.judgement) is None:
        return plain("  Measuring…" if assessment.job.running and assessment.verdict else "", "muted")
    if judgement.shortest == 0:
        return plain(f"  Press {find_key} to find a start.", "muted")
    figures = []
    if judgement.shortest:
        ways = f", in {counted(judgement.shortest_count, 'way')}" if judgement.shortest_count else ""
        figures.append(("Shortest", counted(judgement.shortest, "push") + ways))
    elif judgement.verdict.solvable:
        figures.append(("Shortest", "not proven"))
    if judgement.fewest_turns:
        figures.append(("Fewest turns", f"{judgement.fewest_turns:,}"))
    if judgement.lookahead is not None:
        figures.append(("Lookahead", f"{judgement.lookahead:,}"))
    return plain("  ") + plain("   ").join(plain(f"{name} ", "muted") + plain(value) for name, value in figures)

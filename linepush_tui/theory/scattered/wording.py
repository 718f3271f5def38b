"""Losses in words. Rows and columns are numbered from 1, on the board as it is after the pushes."""

from collections.abc import Callable, Iterable, Sequence

from ...engine.text import counted
from .cuts import Axis
from .losses import Fault, Locked, Loss, Overfull, TooSmall

Namer = Callable[[str], str]
"""Gives the player's name for a push: its letter, an arrow, or a word such as "left"."""

_LONGEST = 130  # With "Impossible: " before them, so many characters still wrap into two lines of 78.


def loss_reason(loss: Loss, name: Namer = str) -> str:
    """Why a position is lost, to follow "Impossible: ". It is short enough for two lines of 78 columns."""
    return f"{fault_reason(loss.fault)}." if loss.fault else f"{what_each_would_do(loss.branches, name)}."


def loss_steps(loss: Loss, name: Namer = str) -> list[str]:
    """One sentence for each branch of a loss that does not show at once: its pushes, and how it fails."""
    return [
        f"{' '.join(map(name, moves))} would {harm(fault)}: {evidence(fault)}." for moves, fault in loss.ends() if moves
    ]


def what_each_would_do(branches: Iterable[tuple[str, Loss]], name: Namer) -> str:
    """Such as "L would overfill column 1, R column 4; after U or D, every push overfills a line"."""
    named = [(name(side), loss) for side, loss in sorted(branches, key=lambda branch: branch[1].depth)]
    in_full = _clauses(named, _later_in_full)
    return in_full if len(in_full) <= _LONGEST else _clauses(named, _later_in_brief)


def _clauses(named: list[tuple[str, Loss]], later: Callable[[Loss], str]) -> str:
    """Pushes with the same outcome share a clause, and so do all that overfill a line at once."""
    overfilling: dict[str, list[str]] = {}
    others: dict[str, list[str]] = {}  # Each key is a clause, with {} in place of its pushes.
    for name, loss in named:
        if isinstance(loss.fault, Overfull):
            overfilling.setdefault(numbered_lines(loss.fault.axis, loss.fault.lines), []).append(name)
        else:
            others.setdefault(f"{{}} would {harm(loss.fault)}" if loss.fault else later(loss), []).append(name)
    at_once = ", ".join(
        f"{' or '.join(names)} {'' if index else 'would overfill '}{line}"
        for index, (line, names) in enumerate(overfilling.items())
    )
    return "; ".join(filter(None, [at_once, *(clause.format(" or ".join(names)) for clause, names in others.items())]))


def harm(fault: Fault) -> str:
    """What a push does that ends in the fault, in words to follow "would"."""
    match fault:
        case Overfull():
            return f"overfill {numbered_lines(fault.axis, fault.lines)}"
        case TooSmall():
            return f"leave too few {fault.axis.word}s"
        case Locked():
            return f"lock in a {fault_label(fault)}"


def fault_label(fault: Fault) -> str:
    """The fault in two or three words."""
    match fault:
        case Overfull():
            return numbered_lines(fault.axis, fault.lines)
        case TooSmall():
            return "too small"
        case Locked():
            return "wrong shape" if fault.wrong_shape else "wrong order"


def evidence(fault: Fault) -> str:
    """The facts behind `harm`, in words to follow it after a colon."""
    match fault:
        case Overfull():
            return f"{counted(fault.held, 'token')}, where the goal allows {fault.allowed:,}"
        case TooSmall():
            return f"the goal has {fault.needs}, and the board never grows"
        case Locked():
            return fault.why.removesuffix(".")


def fault_reason(fault: Fault) -> str:
    """What is wrong with the board that has the fault."""
    match fault:
        case Overfull():
            line, count = fault.axis.word, len(fault.lines)
            subject = f"a {line} holds" if count == 1 else f"{count} {line}s hold"
            return (
                f"{subject} {counted(fault.held, 'token')} where the goal allows {fault.allowed:,}, "
                f"and the fullest {line}s never get emptier"
            )
        case TooSmall():
            return (
                f"the board has {counted(fault.has, fault.axis.word)} and never grows, but the goal has {fault.needs}"
            )
        case Locked():
            return evidence(fault)


def _later_in_full(loss: Loss) -> str:
    fails = "overfills a line" if all(isinstance(fault, Overfull) for _, fault in loss.ends()) else "fails"
    if loss.depth == 1:
        return f"after {{}}, every push {fails}"
    return f"after {{}}, every way {fails} within {loss.depth} pushes"


def _later_in_brief(loss: Loss) -> str:
    return f"{{}} would fail within {loss.depth} more"


def numbered_lines(axis: Axis, lines: Sequence[int]) -> str:
    """Such as "row 3", "rows 1 and 3" or "4 rows"."""
    if len(lines) > 2:
        return f"{len(lines)} {axis.word}s"
    return f"{axis.word}{'s' if len(lines) == 2 else ''} {' and '.join(str(index + 1) for index in lines)}"

"""The errors that carry a message for the user."""

from types import UnionType


class LinepushError(ValueError):
    """Bad input. The message says what is wrong and how to mend it."""


class WrongType(LinepushError, TypeError):
    """An argument of the library has the wrong type."""


def expect(value: object, wanted: type | UnionType, rule: str, advice: str = "") -> None:
    """Refuse a value of the wrong type. `rule` reads like "The goal must be a Board"."""
    if not isinstance(value, wanted):
        raise WrongType(f"{rule}, not {type(value).__name__}. {advice}".rstrip())

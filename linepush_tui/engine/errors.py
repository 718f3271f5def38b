"""The one error type that carries a message for the user."""


class LinepushError(ValueError):
    """Bad input. The message says what is wrong and how to mend it."""

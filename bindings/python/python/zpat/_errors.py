"""Bad input, and searches that have no answer."""

import enum
from typing import Final, NoReturn


class InputError(ValueError):
    """A pattern, a word or a ranking is wrong.

    `code` is that of the diagnostic in a file, such as "syntax", "limit" or "not-factor".
    """

    __module__ = "zpat"

    def __init__(self, message: str, code: str) -> None:
        super().__init__(message, code)
        self.code = code

    def __str__(self) -> str:
        return str(self.args[0])


class Undecided(Exception):
    """A search has no answer. This says nothing for or against the question.

    `reason` is "time", "memory", "not-primitive" or "internal"; or "unknown" if `UNKNOWN` raised it.
    """

    __module__ = "zpat"

    def __init__(self, message: str, reason: str) -> None:
        super().__init__(message, reason)
        self.reason = reason

    def __str__(self) -> str:
        advice = "; allow more with `timeout=SECONDS` or `timeout=None`" if self.reason == "time" else ""
        return f"{self.args[0]}{advice}"


class AmbiguityWarning(UserWarning):
    """A text is valid, but was perhaps not read as it was meant."""

    __module__ = "zpat"


class Unknown(enum.Enum):
    """Stands for an undecided answer in a `Report`. Unlike None, it is neither true nor false."""

    UNKNOWN = "unknown"

    def __bool__(self) -> NoReturn:
        raise Undecided("this answer is unknown, so it is neither true nor false", "unknown")

    def __repr__(self) -> str:
        return "zpat.UNKNOWN"


UNKNOWN: Final = Unknown.UNKNOWN

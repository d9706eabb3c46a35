"""The one error that the engine raises, and the checks behind most of its messages."""

import math
from collections.abc import Collection
from typing import NamedTuple


class Length(NamedTuple):
    """A length in a message. It stays a number until the reader's units are known.

    `unit` is "ft" or "in", and `style` a format such as ".2f". A `bare` length is shown
    without its unit, as the first number of "1 to 300 ft" is.
    """

    value: float
    unit: str = "ft"
    style: str = "g"
    bare: bool = False

    def __str__(self) -> str:
        number = format(self.value, self.style)
        return number if self.bare else f"{number} {self.unit}"


class InputError(ValueError):
    """A value that cannot be used. The message names the cause and what is allowed.

    The message may come in pieces, as in InputError("It must be over ", Length(12), "."), so
    that the app can give its lengths in metres. `str` gives them in feet and inches.
    """

    def __init__(self, *pieces: str | Length) -> None:
        super().__init__("".join(map(str, pieces)))
        self.pieces = pieces

    def put_in_front(self, text: str) -> None:
        """Begin the message with `text`, such as the name of the file or option at fault."""
        self.pieces = (text, *self.pieces)
        self.args = (f"{text}{self}",)


class Limit(NamedTuple):
    """The closed range in which a quantity must lie. `what` is its name in a message."""

    what: str
    low: float
    high: float
    unit: str

    @property
    def allowed(self) -> str:
        """The range in words, such as "1 to 5000 ft"."""
        return f"{self.low:.10g} to {self.high:.10g} {self.unit}".rstrip()

    def check(self, value: float) -> float:
        """Return the value if it is in range, and refuse it if it is not, or is NaN."""
        if self.low <= value <= self.high:
            return value
        if self.high == math.inf:
            least = f"{self.low:.10g} {self.unit}".rstrip()
            raise InputError(f"The {self.what} must be at least {least}, not {value:.10g}.")
        if self.unit not in ("ft", "in"):
            raise InputError(f"The {self.what} must be from {self.allowed}, not {value:.10g}.")
        low = Length(self.low, self.unit, ".10g", bare=True)
        high = Length(self.high, self.unit, ".10g")
        given = Length(value, self.unit, ".10g", bare=True)
        raise InputError(f"The {self.what} must be from ", low, " to ", high, ", not ", given, ".")


def check_choice(what: str, value: object, choices: Collection[str]) -> None:
    """Raise InputError unless the value is one of the choices. `what` names it in the message."""
    if value not in choices:
        raise InputError(f"The {what} must be one of {', '.join(choices)}, not {value!r}.")

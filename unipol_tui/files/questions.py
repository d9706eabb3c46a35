"""What a file of measurements may leave unsaid. It is asked of the user, and never guessed."""

from typing import NamedTuple

from unipol_engine import InputError
from unipol_engine.checks import check_choice
from unipol_tui.dates import DATE_ORDERS

FREQUENCY_UNITS = ("Hz", "kHz", "MHz", "GHz")
STUB_UNITS = ("ft", "m")
STUB_ENDS = ("top", "ground")
UNKNOWN_SIGN = "unknown"


class Answers(NamedTuple):
    """What the user has said about a file. None is a question that has not been answered.

    `x_sign` is "+", "-", "unknown", or the frequency at which X rises through zero (negative if
    it falls). `columns` is a heading, such as "kHz,R,X", that stands in for the file's own.
    `meanings` gives single columns, by their places, a name that is known, or "" to leave one out.
    """

    frequency_unit: str | None = None
    x_sign: str | None = None
    columns: str | None = None
    stub_unit: str | None = None
    stub_from: str | None = None
    date_order: str | None = None
    coax_unit: str | None = None
    meanings: tuple[tuple[int, str], ...] = ()

    def check(self) -> None:
        """Refuse an answer that is not among its choices."""
        for what, answer, choices in (
            ("frequency unit", self.frequency_unit, FREQUENCY_UNITS),
            ("stub's unit", self.stub_unit, STUB_UNITS),
            ("end that the stub is measured from", self.stub_from, STUB_ENDS),
            ("order of a date", self.date_order, DATE_ORDERS),
        ):
            if answer is not None:
                check_choice(what, answer, choices)


# For each field of Answers, how the file or the command line can settle it.
_REMEDIES = {
    "frequency_unit": 'Put the unit in its heading, like "Frequency (kHz)", or give --unit.',
    "x_sign": "Give --x-sign: + if inductive, - if capacitive, or the frequency at which X rises "
    "through zero.",
    "columns": "You can also name the columns with --columns, as in --columns kHz,R,X.",
    "stub_unit": 'Head it like "stub from top (ft)", or give --stub-unit ft or m.',
    "stub_from": 'Head it like "stub from top (ft)" or "stub height above ground (m)", or give '
    "--stub-from top or ground.",
    "coax_unit": 'Head it "coax_ft" or "coax_m", or give that name with --columns.',
    "date_order": "Write the dates like 2026-11-02, or give --date-order dmy or mdy.",
}


class QuestionError(InputError):
    """A file that can be read once the user has given the field of Answers that is `wanted`.

    The app shows the `doubt` and asks. A command prints the whole message, which names an option.
    """

    def __init__(self, wanted: str, doubt: str) -> None:
        super().__init__(f"{doubt} {_REMEDIES[wanted]}")
        self.wanted = wanted
        self.doubt = doubt


def settle_unit(stated: str, given: str | None) -> str:
    """Return one of FREQUENCY_UNITS, from what the file states (in any case) or the user gave."""
    for unit in FREQUENCY_UNITS:
        if unit.lower() == stated.lower():
            if given and given != unit:
                raise InputError(f"The file says that its frequencies are in {unit}, not {given}.")
            return unit
    if given is None:
        raise QuestionError(
            "frequency_unit", "The file does not say whether its frequencies are in Hz, kHz or MHz."
        )
    return given

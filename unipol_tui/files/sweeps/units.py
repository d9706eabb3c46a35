"""What a file may leave unsaid, and is never guessed: its frequency unit and the sign of X."""

from unipol_engine import InputError

FREQUENCY_UNITS = ("Hz", "kHz", "MHz", "GHz")
_SPELLINGS = {unit.lower(): unit for unit in FREQUENCY_UNITS}


class UnknownUnitError(InputError):
    """The app answers this one by asking for the unit."""


class UnknownSignError(InputError):
    """The app answers this one by asking for the sign of X."""


def settle_unit(stated: str | None, given: str | None) -> str:
    """One of FREQUENCY_UNITS, from what the file states and what the user gave."""
    if not (unit := stated or given):
        raise UnknownUnitError(
            "The file does not say whether its frequencies are in Hz, kHz or MHz. Put the unit in "
            'its heading, like "Frequency (kHz)", or give --unit.'
        )
    unit = _SPELLINGS[unit.lower()]
    if given and unit.lower() != given.lower():
        raise InputError(f"The file says that its frequencies are in {unit}, not {given}.")
    return unit

"""Numbers as people type them, with or without units, in dialogues and on the command line."""

import math
import re
from typing import NamedTuple

import numpy as np

from unipol_engine import InputError
from unipol_engine.arrays import Floats
from unipol_engine.tower import LIMITS, METRES_PER_FOOT, METRES_PER_INCH, feet_per_degree

MOST_SWEEP_ROWS = 250_000
LONGEST_ANSWER = 200
_LONGEST_QUOTED = 40

# The suffixes that a number may have, each with how many of the question's own unit it is. The
# suffix "" is a bare number.
Units = dict[str, float]

_METRES = {"mm": 1e-3, "cm": 1e-2, "m": 1.0}
_METRES |= dict.fromkeys(("in", "inch", "inches", '"'), METRES_PER_INCH)
_METRES |= dict.fromkeys(("ft", "feet", "'"), METRES_PER_FOOT)
_SPELLED_OUT = dict.fromkeys(("metre", "metres", "meter", "meters"), "m") | {"foot": "ft"}
PLAIN: Units = {"": 1}
INCHES: Units = PLAIN | {name: size / METRES_PER_INCH for name, size in _METRES.items()}
FEET: Units = PLAIN | {name: size / METRES_PER_FOOT for name, size in _METRES.items()}
DEGREES: Units = PLAIN | {"deg": 1, "degrees": 1}
KHZ: Units = PLAIN | {"hz": 1e-3, "khz": 1, "mhz": 1e3, "ghz": 1e6}
OHMS: Units = PLAIN | {"ohm": 1, "ohms": 1}
MICROHENRIES: Units = PLAIN | {"nh": 1e-3, "uh": 1}
PICOFARADS: Units = PLAIN | {"pf": 1, "nf": 1e3}
WATTS: Units = PLAIN | {"w": 1, "kw": 1e3}
PERCENT: Units = PLAIN | {"%": 1}
# Each unit that can be typed in more ways than one, by the name that a Limit gives it.
_UNITS_BY_NAME = {
    "in": INCHES,
    "ft": FEET,
    "degrees": DEGREES,
    "kHz": KHZ,
    "ohms": OHMS,
    "uH": MICROHENRIES,
    "pF": PICOFARADS,
    "W": WATTS,
    "%": PERCENT,
    "kV": PLAIN | {"kv": 1, "v": 1e-3},
}

# The dashes that a word processor puts for a minus sign, as a table for `str.translate`.
MINUS_SIGNS = dict.fromkeys(map(ord, "\u2212\u2010\u2011\u2012\u2013\u2014\uff0d"), "-")
_SPELLINGS = MINUS_SIGNS | str.maketrans(
    {"°": "deg", "ω": "ohm", "µ": "u", "μ": "u", "′": "'", "’": "'", "″": '"', "”": '"'}
)
_QUANTITY = re.compile(r"([+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[ed][+-]?[0-9]+)?)([a-z'\"%]*)")
_FRACTION = re.compile(
    r"(?:(?P<whole>[0-9]+)[ -])?(?P<above>[0-9]+)/(?P<below>[0-9]+)(?P<rest>[^0-9.]*)"
)
_FEET_AND_INCHES = re.compile(
    r"(?P<feet>[0-9]+) ?(?:ft|feet|')[ -]?(?P<inches>[0-9][0-9. /-]*?) ?(?:inches|inch|in|\")"
)
_J_BEFORE_NUMBER = r" ?[,;]? ?([+-]?) ?j ?(?=[0-9.])"
_SPACE_BEFORE_UNIT = r"(?<=[0-9.]) (?=[a-z'\"%]+(?:[\s,;]|$))"  # as in "91.4 m"
_SEPARATOR = r" ?[,;] ?|\s"
_COMMA_BETWEEN_DIGITS = r"[0-9],[0-9]"
_OTHER_SEPARATOR = r";|[^,] [^,]|\n.*[0-9],[0-9]"
_DIAMETER = r"(?P<size>.*?) ?dia(?:meter|m)?\.?"
_GAUGE = (
    r"(?P<before>#|awg)? ?"
    r"(?:(?P<aughts>[1-4])/0|(?P<zeros>0{2,4})|(?P<number>[0-9]{1,2}))"
    r" ?(?P<after>awg)?"
)


class Quantity(NamedTuple):
    """A number as it was typed, and its unit in lower case. A bare number has the suffix ""."""

    number: float
    suffix: str

    def in_units(self, units: Units) -> float:
        """Return the number in the question's own unit, or refuse a unit that does not fit."""
        if self.suffix not in units:
            known = ", ".join(name for name in units if name)
            allowed = f"use one of: {known}" if known else "give the number alone"
            raise InputError(f'The unit "{self.suffix}" does not fit here; {allowed}.')
        factor = units[self.suffix]
        if factor == 1:
            return self.number
        # It is rounded so that 91.44m is exactly 300 ft.
        return float(f"{self.number * factor:.13g}")


def units_for(unit: str) -> Units:
    """Return the suffixes of a number that is held in this unit, such as "ft".

    A unit that has no table of its own takes a bare number, or its own name if that is one word.
    """
    if unit in _UNITS_BY_NAME:
        return _UNITS_BY_NAME[unit]
    if unit.isalpha():
        return PLAIN | {unit.lower(): 1}
    return PLAIN


def feet_or_degrees(frequency_khz: float) -> Units:
    """Return the units of a height, which may be in electrical degrees at this frequency."""
    return FEET | dict.fromkeys(("deg", "degrees"), feet_per_degree(frequency_khz))


def printable(text: str) -> str:
    """Return text from a user or a file, with nothing left in it that a terminal would obey."""
    characters = []
    for character in text:
        if character.isprintable():
            characters.append(character)
        elif character.isspace():
            characters.append(" ")
        else:
            characters.append("\N{REPLACEMENT CHARACTER}")
    return "".join(characters)


def quoted(text: str) -> str:
    """Return the start of a user's text in quotation marks, safe to put in a message."""
    shown = printable(text[:_LONGEST_QUOTED])
    if len(text) > _LONGEST_QUOTED:
        shown += "..."
    return f'"{shown}"'


def _respelled(text: str) -> str:
    """Return the text in lower case, with plain letters for signs such as those of ohms."""
    return text.lower().translate(_SPELLINGS).strip()


def _single_spaced(text: str) -> str:
    return " ".join(text.split())


def _quantity(word: str) -> Quantity:
    """Return the number and the unit in one word, such as "91.4m"."""
    match = _QUANTITY.fullmatch(word)
    if not match:
        raise InputError(f"{quoted(word)} is not a number. Write it like 36, 0.125 or 1e3.")
    digits, suffix = match.groups()
    number = float(digits.replace("d", "e"))  # FORTRAN may write an exponent with a D
    if not math.isfinite(number):
        raise InputError(f"{quoted(word)} is too large a number.")
    # Adding zero turns -0 into 0.
    return Quantity(number + 0.0, _SPELLED_OUT.get(suffix, suffix))


def read_quantities(text: str) -> list[Quantity]:
    """Return the numbers in a text, which are parted by commas, semicolons or spaces.

    A trailing comma is passed over, since that is how 1985 ended a list.
    """
    if len(text) > LONGEST_ANSWER:
        raise InputError(f"An answer can be at most {LONGEST_ANSWER} characters long.")
    tidy = _single_spaced(_respelled(text)).rstrip(",; ")
    if not tidy:
        raise InputError("There is no number in that answer. Type one, such as 36 or 0.125.")
    # In "50 + j122" the j parts two numbers by itself. A new line stands in for it, since that
    # fits any other separator.
    tidy = re.sub(_J_BEFORE_NUMBER, r"\n\1", tidy).strip()
    tidy = re.sub(_SPACE_BEFORE_UNIT, "", tidy)
    quantities = []
    for word in re.split(_SEPARATOR, tidy):
        if not word:
            raise InputError(f"A number is missing before a comma in {quoted(text)}.")
        quantities.append(_quantity(word))
    # In "700,5 790" or "50+j118,5" the comma may be a decimal one.
    if re.search(_COMMA_BETWEEN_DIGITS, tidy) and re.search(_OTHER_SEPARATOR, tidy):
        raise InputError(
            f"{quoted(text)} mixes separators, so a comma may be a decimal comma. Write decimals "
            "with a point, and put the same separator between all the numbers."
        )
    return quantities


def _miscount(text: str, found: int, wanted: str) -> InputError:
    """Return the refusal of an answer that has `found` numbers where it takes `wanted` ("one")."""
    numbers = "number" if found == 1 else "numbers"
    message = f"{quoted(text.strip())} is {found} {numbers}, but this takes {wanted}."
    if re.search(_COMMA_BETWEEN_DIGITS, text):
        message += " A comma separates numbers: write 0.125 with a point, and 1000 with no comma."
    return InputError(message)


def _without_fraction(text: str) -> str:
    """Turn "3/8 in", "1 1/2" or "1-1/2in" into a decimal number and whatever followed it."""
    fraction = _FRACTION.fullmatch(text.strip())
    if fraction is None or len(text) > LONGEST_ANSWER:
        return text
    if int(fraction["below"]) == 0:
        raise InputError(f"{quoted(text.strip())} divides by zero.")
    number = int(fraction["whole"] or 0) + int(fraction["above"]) / int(fraction["below"])
    return f"{number!r}{fraction['rest']}"


def read_quantity(text: str) -> Quantity:
    """Return the one number in the text, which may be a fraction, and its unit."""
    quantities = read_quantities(_without_fraction(text))
    if len(quantities) != 1:
        raise _miscount(text, len(quantities), "one")
    return quantities[0]


def read_number(text: str, units: Units = PLAIN) -> float:
    """Return one number in the question's own unit. A length may be written like 19 ft 4 in."""
    both = _FEET_AND_INCHES.fullmatch(_respelled(text))
    if both and "ft" in units and len(text) <= LONGEST_ANSWER:
        inches = 12 * int(both["feet"]) + read_quantity(both["inches"]).in_units(PLAIN)
        return Quantity(inches, "in").in_units(units)
    return read_quantity(text).in_units(units)


def unit_of(text: str) -> str:
    """Return the unit of a number that `read_number` takes, or "" if it is bare."""
    if _FEET_AND_INCHES.fullmatch(_respelled(text)):
        return "ft"
    return read_quantity(text).suffix


def read_radius_in(text: str, units: Units = INCHES) -> float:
    """Return a radius in inches. It may be typed as a diameter, like "3/8in dia"."""
    diameter = re.fullmatch(_DIAMETER, _single_spaced(text.lower()).rstrip(", "))
    if diameter:
        return read_number(diameter["size"], units) / 2
    return read_number(text, units)


def _gauge_number(text: str) -> int | None:
    """Return the American wire gauge that the text names, or None. 2/0 and 00 are gauge -1."""
    gauge = re.fullmatch(_GAUGE, _single_spaced(text.lower()).rstrip(", "))
    if gauge is None or not (gauge["before"] or gauge["after"]):
        return None
    if gauge["aughts"]:
        return 1 - int(gauge["aughts"])
    if gauge["zeros"]:
        return 1 - len(gauge["zeros"])
    return int(gauge["number"])


def read_wire_radius_in(text: str, units: Units = INCHES) -> float:
    """Return a wire's radius in inches.

    It may be typed as a diameter, like "3/8in dia", or as a gauge, like "#4", "4 AWG" or "2/0 AWG".
    """
    gauge = _gauge_number(text)
    if gauge is None:
        return read_radius_in(text, units)
    # Gauge 36 is 0.005 in thick, and a wire is 92 times as thick for every 39 gauges less.
    diameter_in = 0.005 * 92 ** ((36 - gauge) / 39)
    return float(f"{diameter_in / 2:.4g}")


def refuse_bare_megahertz(text: str) -> None:
    """Refuse a frequency such as 1.83 with no unit, and say how to write it in megahertz."""
    number, suffix = read_quantity(text)
    if not suffix and 0 < number < LIMITS["frequency_khz"].low:
        raise InputError(f"{number:g} kHz is too low. For megahertz, write {number:g}MHz.")


def read_choice(text: str, choices: range) -> int:
    """Return the number that was chosen from a menu."""
    *others, last = (str(choice) for choice in choices)
    allowed = last
    if others:
        allowed = f"{', '.join(others)} or {last}"
    refusal = InputError(f"The answer must be {allowed}, not {quoted(text.strip())}.")
    try:
        number = read_number(text)
    except InputError:
        raise refusal from None
    if number not in choices:
        raise refusal
    return int(number)


def read_load_point(text: str) -> tuple[float, complex]:
    """Return the kHz and the impedance in a text of three numbers: kHz, R and X."""
    quantities = read_quantities(text)
    if len(quantities) != 3:
        raise _miscount(text, len(quantities), "three: kHz, resistance, reactance")
    frequency, resistance, reactance = quantities
    return frequency.in_units(KHZ), complex(resistance.in_units(OHMS), reactance.in_units(OHMS))


def read_range(text: str, units: Units, most_rows: int = MOST_SWEEP_ROWS) -> Floats:
    """Return the values of START,STOP,STEP with both ends included, or a single value."""
    if re.fullmatch(r"[0-9.]+ ?(?:-|to) ?[0-9.]+", text.strip()[:LONGEST_ANSWER]):
        raise InputError(
            f"{quoted(text.strip())} needs a step. Give start, stop and step, like 700,790,5."
        )
    numbers = [quantity.in_units(units) for quantity in read_quantities(text)]
    if len(numbers) == 1:
        return np.array(numbers)
    if len(numbers) != 3:
        raise _miscount(text, len(numbers), "three: start, stop, step")
    start, stop, step = numbers
    if step == 0:
        raise InputError("The step must not be zero. Give start, stop and step, like 700,790,5.")
    steps = (stop - start) / step
    if steps < 0:
        sign = "negative" if stop < start else "positive"
        raise InputError(f"To go from {start:g} to {stop:g} the step must be {sign}, not {step:g}.")
    steps += 1e-7  # so that 0 to 0.3 by 0.1 reaches 0.3
    if not steps < most_rows:
        raise InputError(
            f"That range has {np.floor(steps) + 1:,.10g} rows and the limit is {most_rows:,}. "
            "Use a larger step or a shorter range."
        )
    values = start + step * np.arange(int(steps) + 1)
    return np.clip(values, min(start, stop), max(start, stop))


def impedance_text(ohms: complex, decimals: int = 1) -> str:
    """Return an impedance as people write it, such as "50.0 + j121.9"."""
    reactance = f"{ohms.imag:z.{decimals}f}"
    sign = "-" if reactance.startswith("-") else "+"
    return f"{ohms.real:z.{decimals}f} {sign} j{reactance.lstrip('-')}"

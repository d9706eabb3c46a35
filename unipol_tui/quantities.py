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

# Suffix -> how many of the question's own unit it is. "" is a bare number.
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


class Quantity(NamedTuple):
    number: float
    suffix: str

    def in_units(self, units: Units) -> float:
        if self.suffix not in units:
            known = ", ".join(name for name in units if name)
            allowed = f"use one of: {known}" if known else "give the number alone"
            raise InputError(f'The unit "{self.suffix}" does not fit here; {allowed}.')
        factor = units[self.suffix]
        # Rounded so that 91.44m is exactly 300 ft.
        return self.number if factor == 1 else float(f"{self.number * factor:.13g}")


def feet_or_degrees(frequency_khz: float) -> Units:
    return FEET | dict.fromkeys(("deg", "degrees"), feet_per_degree(frequency_khz))


def printable(text: str) -> str:
    """Text from a user or a file, with nothing left in it that a terminal would obey."""
    return "".join(c if c.isprintable() else " " if c.isspace() else "\ufffd" for c in text)


def quoted(text: str) -> str:
    return f'"{printable(text[:40])}{"..." if len(text) > 40 else ""}"'


def read_quantities(text: str) -> list[Quantity]:
    """Split at commas, semicolons or spaces. A trailing comma is how 1985 ended a list."""
    if len(text) > LONGEST_ANSWER:
        raise InputError(f"An answer can be at most {LONGEST_ANSWER} characters long.")
    tidy = " ".join(text.lower().translate(_SPELLINGS).split()).rstrip(",; ")
    if not tidy:
        raise InputError("There is no number in that answer. Type one, such as 36 or 0.125.")
    # In "50 + j122" the j parts two numbers by itself, so it fits any other separator.
    tidy = re.sub(r" ?[,;]? ?([+-]?) ?j ?(?=[0-9.])", r"\n\1", tidy).strip()
    tidy = re.sub(r"(?<=[0-9.]) (?=[a-z'\"%]+(?:[\s,;]|$))", "", tidy)  # 91.4 m
    quantities = []
    for field in re.split(r" ?[,;] ?|\s", tidy):
        match = _QUANTITY.fullmatch(field)
        if not field:
            raise InputError(f"A number is missing before a comma in {quoted(text)}.")
        if not match:
            raise InputError(f"{quoted(field)} is not a number. Write it like 36, 0.125 or 1e3.")
        number = float(match[1].replace("d", "e"))
        if not math.isfinite(number):
            raise InputError(f"{quoted(field)} is too large a number.")
        quantities.append(Quantity(number + 0.0, _SPELLED_OUT.get(match[2], match[2])))
    # In "700,5 790" the comma may be a decimal one.
    # So may the one in "50+j118,5".
    if re.search(r"[0-9],[0-9]", tidy) and re.search(r";|[^,] [^,]|\n.*[0-9],[0-9]", tidy):
        raise InputError(
            f"{quoted(text)} mixes separators, so a comma may be a decimal comma. Write decimals "
            "with a point, and put the same separator between all the numbers."
        )
    return quantities


def _miscount(text: str, found: int, wanted: str) -> InputError:
    comma = re.search(r"[0-9],[0-9]", text)
    hint = " A comma separates numbers: write 0.125 with a point, and 1000 with no comma."
    return InputError(
        f"{quoted(text.strip())} is {found} number{'s' * (found != 1)}, but this takes {wanted}."
        + (hint if comma else "")
    )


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
    """One number, which may be a fraction, and its unit."""
    quantities = read_quantities(_without_fraction(text))
    if len(quantities) != 1:
        raise _miscount(text, len(quantities), "one")
    return quantities[0]


def read_number(text: str, units: Units = PLAIN) -> float:
    """One number in the question's own unit. A length may be in feet and inches: 19 ft 4 in."""
    both = _FEET_AND_INCHES.fullmatch(text.lower().translate(_SPELLINGS).strip())
    if both and "ft" in units and len(text) <= LONGEST_ANSWER:
        inches = 12 * int(both["feet"]) + read_quantity(both["inches"]).in_units(PLAIN)
        return Quantity(inches, "in").in_units(units)
    return read_quantity(text).in_units(units)


def unit_of(text: str) -> str:
    """Return the unit of a number that `read_number` takes, or "" if it is bare."""
    if _FEET_AND_INCHES.fullmatch(text.lower().translate(_SPELLINGS).strip()):
        return "ft"
    return read_quantity(text).suffix


def read_radius_in(text: str, units: Units = INCHES) -> float:
    """A radius, or a diameter as in "3/8in dia"."""
    tidy = " ".join(text.lower().split()).rstrip(", ")
    if diameter := re.fullmatch(r"(.*?) ?dia(?:meter|m)?\.?", tidy):
        return read_number(diameter[1], units) / 2
    return read_number(text, units)


def read_wire_radius_in(text: str, units: Units = INCHES) -> float:
    """A radius; a diameter, as in "3/8in dia"; or a gauge, as in "#4", "4 AWG" or "2/0 AWG"."""
    tidy = " ".join(text.lower().split()).rstrip(", ")
    if gauge := re.fullmatch(r"(#|awg)? ?(?:([1-4])/0|(0{2,4})|([0-9]{1,2})) ?(awg)?", tidy):
        prefix, aughts, zeros, number, suffix = gauge.groups()
        if prefix or suffix:
            size = int(number) if number else 1 - int(aughts or len(zeros))
            return float(f"{0.005 * 92 ** ((36 - size) / 39) / 2:.4g}")
    return read_radius_in(text, units)


def refuse_bare_megahertz(text: str) -> None:
    """Nobody means 1.83 kHz."""
    number, suffix = read_quantity(text)
    if not suffix and 0 < number < LIMITS["frequency_khz"].low:
        raise InputError(f"{number:g} kHz is too low. For megahertz, write {number:g}MHz.")


def read_choice(text: str, choices: range) -> int:
    allowed = " or ".join(filter(None, (", ".join(map(str, choices[:-1])), str(choices[-1]))))
    refusal = InputError(f"The answer must be {allowed}, not {quoted(text.strip())}.")
    try:
        number = read_number(text)
    except InputError:
        raise refusal from None
    if number not in choices:
        raise refusal
    return int(number)


def read_load_point(text: str) -> tuple[float, complex]:
    quantities = read_quantities(text)
    if len(quantities) != 3:
        raise _miscount(text, len(quantities), "three: kHz, resistance, reactance")
    frequency, resistance, reactance = quantities
    return frequency.in_units(KHZ), complex(resistance.in_units(OHMS), reactance.in_units(OHMS))


def read_range(text: str, units: Units, most_rows: int = MOST_SWEEP_ROWS) -> Floats:
    """START,STOP,STEP with both ends included, or a single value."""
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
    steps += 1e-7  # 0 to 0.3 by 0.1 reaches 0.3
    if not steps < most_rows:
        raise InputError(
            f"That range has {np.floor(steps) + 1:,.10g} rows and the limit is {most_rows:,}. "
            "Use a larger step or a shorter range."
        )
    values = start + step * np.arange(int(steps) + 1)
    return np.clip(values, min(start, stop), max(start, stop))


def impedance_text(ohms: complex, decimals: int = 1) -> str:
    reactance = f"{ohms.imag:z.{decimals}f}"
    sign = "-" if reactance.startswith("-") else "+"
    return f"{ohms.real:z.{decimals}f} {sign} j{reactance.lstrip('-')}"

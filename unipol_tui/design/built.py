"""Frozen parts as one line of text, from the transmitter to the antenna."""

import re
from itertools import groupby

from unipol_engine import InputError, NetworkSpec
from unipol_engine.checks import Limit
from unipol_engine.network.arms import Branch, numbered_elements
from unipol_engine.network.loads import FREQUENCY_LIMIT
from unipol_engine.network.networks import (
    SPEC_LIMITS,
    Line,
    Network,
    Part,
    capacitor_ohms,
    coil_ohms,
)
from unipol_tui import quantities as typed

EXAMPLE = "series 1500pF 8.2uH, shunt 2000pF 3uH, series 20uH"
GRAMMAR = (
    f"List the arms from the transmitter to the antenna, like: {EXAMPLE}. The parts of an arm are "
    'in series. Put "variable" in an arm whose capacitor can be adjusted. A line is like '
    '"line 50ohm 30deg", and no parts at all is "none".'
)
MOST_ARMS = 12
_CAPACITANCE_LIMIT = Limit("capacitance", 0.001, 1e9, "pF")
_INDUCTANCE_LIMIT = Limit("inductance", 1e-6, 1e9, "uH")
_PICOFARADS = typed.PICOFARADS | {"uf": 1e6}
_MICROHENRIES = typed.MICROHENRIES | {"mh": 1e3}


def _number(value: float) -> str:
    return f"{value:.12g}"


def parts_text(network: Network) -> str:
    """`read_parts` gives the same parts back. A line keeps its length if the carrier changes."""
    arms = []
    for _, group in groupby(network.elements, lambda e: e.number if isinstance(e, Part) else None):
        words: list[str] = []
        for element in group:
            if isinstance(element, Line):
                sizes = element.impedance_ohms, element.length_deg, network.carrier_khz
                arms.append("line {}ohm {}deg at {}kHz".format(*map(_number, sizes)))
                continue
            words = words or ["shunt" if element.shunt else "series"]
            words += ["variable"] * element.variable + [_number(element.value) + element.unit]
        if words:
            arms.append(" ".join(words))
    return ", ".join(arms) or "none"


def _quantities(words: list[str]) -> list[typed.Quantity]:
    quantities = typed.read_quantities(" ".join(words)) if words else []
    for quantity in quantities:
        if not quantity.suffix:
            raise InputError(
                f"{quantity.number:g} has no unit. Write it like 1500pF or 8.2uH, with no comma "
                "inside a number."
            )
    return quantities


def _line(words: list[str], carrier_khz: float) -> Line:
    quantities = _quantities([word for word in words if word != "at"])
    ohms, degrees, khz = (
        [each.in_units(units) for each in quantities if each.suffix in units]
        for units in (typed.OHMS, typed.DEGREES, typed.KHZ)
    )
    if (len(ohms), len(degrees)) != (1, 1) or len(khz) > 1 or len(quantities) != 2 + len(khz):
        raise InputError('Write a line like "line 50ohm 30deg", or with "at 730kHz" after it.')
    ratio = carrier_khz / FREQUENCY_LIMIT.check(khz[0]) if khz else 1
    length_deg = SPEC_LIMITS["line_deg"].check(degrees[0]) * ratio
    return Line(SPEC_LIMITS["line_ohms"].check(ohms[0]), length_deg)


def _branch(shunt: bool, words: list[str], carrier_khz: float) -> Branch:
    variable, parts = "variable" in words, []
    for quantity in _quantities([word for word in words if word != "variable"]):
        if quantity.suffix in _PICOFARADS:
            picofarads = _CAPACITANCE_LIMIT.check(quantity.in_units(_PICOFARADS))
            ohms = capacitor_ohms(picofarads, carrier_khz)
        elif quantity.suffix in _MICROHENRIES:
            microhenries = _INDUCTANCE_LIMIT.check(quantity.in_units(_MICROHENRIES))
            ohms = coil_ohms(microhenries, carrier_khz)
        else:
            raise InputError(f'The unit "{quantity.suffix}" is not pF, nF, uF, nH, uH or mH.')
        parts.append(Part(0, shunt, ohms, carrier_khz, variable and ohms < 0))
    if not parts:
        raise InputError("It has no part. Give a capacitor, a coil or both, like 1500pF 8.2uH.")
    if len({part.is_coil for part in parts}) < len(parts):
        raise InputError("An arm takes one capacitor and one coil. Put a comma between arms.")
    if variable and not any(part.variable for part in parts):
        raise InputError('"variable" is for a capacitor. Every coil is taken as adjustable.')
    return tuple(parts)


def _piece(text: str, carrier_khz: float) -> Branch | Line:
    kind, *words = text.lower().split()
    try:
        if kind not in ("series", "shunt", "line"):
            raise InputError(f"An arm starts with series, shunt or line, like: {EXAMPLE}.")
        if {"series", "shunt", "line"} & set(words):
            raise InputError("Put a comma between arms.")
        if kind == "line":
            return _line(words, carrier_khz)
        return _branch(kind == "shunt", words, carrier_khz)
    except InputError as error:
        raise InputError(f"In {typed.quoted(text.strip())}: {error}") from None


def read_parts(text: str, carrier_khz: float, resistance_ohms: float = 50) -> Network:
    FREQUENCY_LIMIT.check(carrier_khz)
    arms = [arm for arm in re.split(r"[,;\n]", text) if arm.strip()]
    if not arms:
        raise InputError(f"There are no parts. {GRAMMAR}")
    if len(arms) > MOST_ARMS:
        raise InputError(f"That is {len(arms)} arms, and the limit is {MOST_ARMS}.")
    pieces = [] if text.strip().lower() == "none" else [_piece(arm, carrier_khz) for arm in arms]
    spec = NetworkSpec(mode="sb", resistance_ohms=resistance_ohms)
    return Network(spec, carrier_khz, numbered_elements(pieces), "built")

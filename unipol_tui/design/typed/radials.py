"""A ground system as it is typed on one line: "32 x 100 ft, poor"."""

import re

from unipol_engine import InputError
from unipol_engine.site.radials import SOILS, GroundSystem
from unipol_tui.design.fields import FIELDS
from unipol_tui.quantities import LONGEST_ANSWER, quoted
from unipol_tui.units import Lengths

_TIMES = "[x*\N{MULTIPLICATION SIGN}]"
_SOIL_WORDS = "|".join(SOILS)
# The soil follows a comma, which may be left out before a word.
_LINE = re.compile(
    rf"(?P<radials>[0-9.]+) ?(?:radials?|(?:radials? ?)?{_TIMES} ?(?P<length>[0-9.][^,]*?))"
    rf"(?: ?, ?(?P<soil>.+)| (?P<word>{_SOIL_WORDS})(?: soil)?)?"
)


def is_radials(text: str) -> bool:
    """Return whether the text is meant as radials, and not as a number of ohms."""
    return bool(re.search(f"{_TIMES}|radial", text, re.IGNORECASE))


def example_radials(lengths: Lengths) -> str:
    """Return a line to copy, in the reader's units."""
    length = "30 m" if lengths.system == "metric" else "100 ft"
    return f"32 x {length}, poor"


def read_radials(text: str, frequency_khz: float, lengths: Lengths) -> dict[str, float]:
    """Return the ground system's fields that the line gives. Only the number is needed."""
    line = _LINE.fullmatch(" ".join(text.lower().split())) if len(text) <= LONGEST_ANSWER else None
    if line is None:
        raise InputError(
            "Give the number of radials, their length and the soil, like "
            f'"{example_radials(lengths)}"; not {quoted(text.strip())}.'
        )
    values = {"radials": FIELDS["radials"].read(line["radials"])}
    if line["length"]:
        length_ft = FIELDS["radial_length_ft"].read(line["length"], frequency_khz, lengths)
        values["radial_length_ft"] = length_ft
    soil = line["soil"] or line["word"]
    if soil:
        values["soil_ms_m"] = FIELDS["soil_ms_m"].read(soil)
    return values


def soil_word(soil_ms_m: float) -> str:
    """Return the plain word for this conductivity, or "" if it has none."""
    for word, soil in SOILS.items():
        if soil.conductivity_ms_m == soil_ms_m:
            return word
    return ""


def radials_as_typed(ground: GroundSystem, lengths: Lengths) -> str:
    """Return the ground system as `read_radials` takes it."""
    soil = soil_word(ground.soil_ms_m) or f"{ground.soil_ms_m:g}"
    return f"{ground.radials:g} x {lengths.length(ground.radial_length_ft)}, {soil}"

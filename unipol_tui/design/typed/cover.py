"""The frequencies that a tuning unit must cover, as they are typed: "1810, 1.9MHz"."""

import re

from unipol_engine import InputError
from unipol_engine.tower import LIMITS
from unipol_tui.quantities import read_number, refuse_bare_megahertz, units_for

MOST_FREQUENCIES = 12
NONE = "none"
# Commas or semicolons part the frequencies. So do spaces before a number, and a range's dash.
_BETWEEN = re.compile(r"[,;]|\s+(?=[0-9.])|(?<=[0-9zZ])\s*-")


def read_cover(text: str) -> tuple[float, ...]:
    """Return the frequencies in kHz, in the order typed and each once. "none" has none."""
    if text.strip().lower() == NONE:
        return ()
    frequencies_khz = []
    for typed in _BETWEEN.split(text):
        if not typed.strip():
            continue
        refuse_bare_megahertz(typed)
        khz = LIMITS["frequency_khz"].check(read_number(typed, units_for("kHz")))
        frequencies_khz.append(round(khz, 6))
    distinct_khz = tuple(dict.fromkeys(frequencies_khz))
    if len(distinct_khz) > MOST_FREQUENCIES:
        raise InputError(f"Give at most {MOST_FREQUENCIES} frequencies to cover.")
    return distinct_khz


def cover_text(frequencies_khz: tuple[float, ...]) -> str:
    """Return the frequencies as a design keeps them, which is as `read_cover` takes them."""
    return ", ".join(f"{khz:.10g}" for khz in frequencies_khz)

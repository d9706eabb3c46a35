"""Measured sweeps: the limits, and the choice between the Touchstone and CSV readers."""

from pathlib import Path

from unipol_engine import InputError
from unipol_engine.checks import check_choice
from unipol_tui.design.document import Measurement
from unipol_tui.files.csv_sweep import read_csv
from unipol_tui.files.text import about, read_text
from unipol_tui.files.touchstone import looks_like_touchstone, read_touchstone
from unipol_tui.files.units import FREQUENCY_UNITS
from unipol_tui.quantities import MINUS_SIGNS, printable

MOST_MEGABYTES = 32
MOST_LINES = 300_000
SUFFIXES = (".s1p", ".ts", ".csv", ".tsv")


def read_measurement(path: Path, frequency_unit: str | None = None) -> Measurement:
    """`frequency_unit` is for a file that does not state its own."""
    if frequency_unit is not None:
        check_choice("frequency unit", frequency_unit, FREQUENCY_UNITS)
    with about(path):
        text = read_text(path, MOST_MEGABYTES)
        if text.count("\n") > MOST_LINES:
            raise InputError(f"The file is over the limit of {MOST_LINES:,} lines.")
        lines = text.translate(MINUS_SIGNS).split("\n")
        if looks_like_touchstone(path.suffix, lines):
            sweep = read_touchstone(lines, frequency_unit)
        else:
            sweep = read_csv(lines, frequency_unit)
    return Measurement(printable(path.name), sweep, path.absolute(), frequency_unit)

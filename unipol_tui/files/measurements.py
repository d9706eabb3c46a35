"""A sweep file as a design's measurement."""

from pathlib import Path

from unipol_tui.design.document import Measurement
from unipol_tui.files.sweeps import read_sweep_file
from unipol_tui.files.text import about
from unipol_tui.quantities import printable


def read_measurement(path: Path, frequency_unit: str | None = None) -> Measurement:
    file = read_sweep_file(path, frequency_unit)
    with about(path):
        return Measurement(printable(path.name), file.sweep(), path.absolute(), frequency_unit)

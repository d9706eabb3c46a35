"""--load and the options that go with it."""

import argparse
from typing import NamedTuple

from unipol_engine import InputError, SidebandLoad, Sweep
from unipol_tui.commands.shared import options
from unipol_tui.commands.shared.file_options import file_answers
from unipol_tui.commands.shared.line_mode import say_findings
from unipol_tui.design.fields import FIELDS
from unipol_tui.design.readings import LoggedReading
from unipol_tui.files.measurements import whole_reading
from unipol_tui.files.sweeps import read_measured
from unipol_tui.files.text import about, input_path
from unipol_tui.render.finding_kinds import FindingKind
from unipol_tui.render.findings import Finding


class GivenLoad(NamedTuple):
    """`reading` is the sweep as a design would keep it."""

    sweep: Sweep
    sidebands: SidebandLoad
    offset_khz: float
    reading: LoggedReading


def read_load(arguments: argparse.Namespace) -> GivenLoad:
    if "load" not in arguments or "carrier" not in arguments:
        raise InputError("--load and --carrier go together.")
    given = options.given(arguments, (FIELDS["carrier_khz"], FIELDS["offset_khz"]))
    carrier_khz, offset_khz = (
        given["carrier_khz"],
        given.get("offset_khz", FIELDS["offset_khz"].default),
    )
    path = input_path(arguments.load)
    file = read_measured(path, file_answers(arguments))
    reading = whole_reading(file, path, carrier_khz)
    warnings = (
        Finding(FindingKind.FILE_WARNING, reading.name, text, "warning") for text in file.warnings
    )
    say_findings([Finding(FindingKind.HOW_READ, reading.name, file.how_read), *warnings])
    with about(path):
        sweep = file.sweep()
        return GivenLoad(sweep, sweep.sidebands(carrier_khz, offset_khz), offset_khz, reading)

"""The measured sweep that --load names, read for `sbnet` or `sbnet design`.

It stands apart from the options, so that SBNET's dialogue does not wait for the files' readers.
"""

import argparse
from typing import NamedTuple

from unipol_engine import InputError, SidebandLoad, Sweep
from unipol_tui.commands.shared import options
from unipol_tui.commands.shared.file_options import file_answers
from unipol_tui.commands.shared.text_output import say_findings
from unipol_tui.design.fields import FIELDS
from unipol_tui.design.readings import LoggedReading
from unipol_tui.files.measurements import whole_reading
from unipol_tui.files.sweeps import read_measured
from unipol_tui.files.text import about, input_path
from unipol_tui.render.finding_kinds import FindingKind
from unipol_tui.render.findings import Finding


class GivenLoad(NamedTuple):
    """A file's sweep, and its impedance at the carrier and `offset_khz` either side of that.

    `reading` is the sweep as a design would keep it.
    """

    sweep: Sweep
    sidebands: SidebandLoad
    offset_khz: float
    reading: LoggedReading


def read_load(arguments: argparse.Namespace) -> GivenLoad:
    """Return the load of --load and --carrier, and say how its file was read."""
    if "load" not in arguments or "carrier" not in arguments:
        raise InputError("--load and --carrier go together.")
    given = options.given(arguments, (FIELDS["carrier_khz"], FIELDS["offset_khz"]))
    carrier_khz = given["carrier_khz"]
    offset_khz = given.get("offset_khz", FIELDS["offset_khz"].default)
    path = input_path(arguments.load)
    file = read_measured(path, file_answers(arguments))
    reading = whole_reading(file, path, carrier_khz)

    findings = [Finding(FindingKind.HOW_READ, reading.name, file.how_read)]
    for text in file.warnings:
        findings.append(Finding(FindingKind.FILE_WARNING, reading.name, text, "warning"))
    say_findings(findings)
    with about(path):
        sweep = file.sweep()
        return GivenLoad(sweep, sweep.sidebands(carrier_khz, offset_khz), offset_khz, reading)

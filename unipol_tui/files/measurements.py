"""A file of measurements as readings for a design's log."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from unipol_engine import InputError, Sweep, Tower
from unipol_engine.tower import feet_per_degree, stub_limit
from unipol_engine.tuning.hookup import Hookup
from unipol_engine.tuning.readings import USABLE_BAND
from unipol_tui.design.readings import LoggedReading, points_near
from unipol_tui.files.questions import Answers, QuestionError
from unipol_tui.files.sweeps import RowGroup, SweepFile, read_pasted
from unipol_tui.files.sweeps.sweep_file import UNKNOWN_PF
from unipol_tui.files.text import about
from unipol_tui.quantities import printable
from unipol_tui.units import Lengths


def whole_reading(file: SweepFile, path: Path, carrier_khz: float) -> LoggedReading:
    """Return the reading of a file that is one sweep of impedances, as a load is."""
    with about(path):
        return _reading(file, path, file.sweep(), carrier_khz)


def _reading(file: SweepFile, path: Path, sweep: Sweep, carrier_khz: float) -> LoggedReading:
    """Return a sweep as a reading, thinned if it is long, with what the file has to say."""
    points = points_near(sweep, carrier_khz)
    how_read = file.how_read
    if len(points) < len(sweep.frequencies_khz):
        how_read += f" {len(points)} near the carrier are kept."
    warning = "\n".join(file.warnings)
    return LoggedReading(
        points=points, name=printable(path.name), how_read=how_read, warning=warning
    )


def _hookup(file: SweepFile, group: RowGroup, usual: Hookup) -> Hookup:
    """Return a group's hookup. What its rows say comes before what was said of the whole file."""
    hookup = usual
    if file.x_unsigned:
        hookup = replace(hookup, x_has_sign=False)
    if group.coax_ft is not None:
        hookup = replace(hookup, coax_ft=group.coax_ft)
    if group.omega_pf is not None:
        hookup = replace(hookup, omega_pf=group.omega_pf)
    if group.series_pf == UNKNOWN_PF:
        hookup = replace(hookup, capacitor_pf=0, unknown_capacitor=True)
    elif group.series_pf is not None:
        hookup = replace(hookup, capacitor_pf=group.series_pf, unknown_capacitor=False)
    return hookup


def _group_reading(
    file: SweepFile, path: Path, group: RowGroup, carrier_khz: float
) -> LoggedReading:
    """Return the points of a group as a reading, whether they are impedances or SWRs."""
    if group.impedances_ohms is not None:
        sweep = Sweep(group.frequencies_khz, group.impedances_ohms)
        return _reading(file, path, sweep, carrier_khz)
    assert group.vswr is not None
    # A sweep of SWR is thinned as one of impedance is.
    sweep = Sweep(group.frequencies_khz, group.vswr.astype(complex))
    reading = _reading(file, path, sweep, carrier_khz)
    swr_points = tuple((khz, value.real) for khz, value in reading.points)
    return replace(reading, points=(), swr_points=swr_points)


def _stub_from_top_ft(group: RowGroup, tower: Tower) -> float:
    """Return the place of a group's stub. Its degrees are at the tower's frequency, as if typed."""
    if group.stub_deg is not None:
        stub_ft = group.stub_deg * feet_per_degree(tower.frequency_khz)
    else:
        assert group.stub_ft is not None  # a file that has stubs has one for every row
        stub_ft = group.stub_ft
    if group.from_ground:
        stub_ft = tower.height_ft - stub_ft
    return stub_limit(tower).check(round(stub_ft, 9))


def pasted_readings(
    text: str, tower: Tower | None, carrier_khz: float, usual: LoggedReading, lengths: Lengths
) -> list[LoggedReading] | None:
    """Return the readings of rows that were pasted under their heading, or None if there is none.

    A column with no unit is in the unit that a typed number would have.
    """
    as_typed = {"frequency_unit": "kHz", "stub_unit": lengths.unit, "coax_unit": lengths.unit}
    given: dict[str, Any] = {}
    while True:
        try:
            file = read_pasted(text, Answers(**given), for_tuning=tower is not None)
            break
        except QuestionError as error:
            if error.wanted not in as_typed:
                raise InputError(f"{error.doubt} Save the rows, and open them with m.") from None
            given[error.wanted] = as_typed.pop(error.wanted)
    if file is None:
        return None
    if not (abs(file.frequencies_khz / carrier_khz - 1) <= USABLE_BAND).any():
        raise InputError(
            f"The rows begin at {file.frequencies_khz[0]:.10g} kHz, and none is near "
            f"{carrier_khz:g} kHz. Check the unit in their heading."
        )
    return readings_of(file, Path("pasted rows"), tower, carrier_khz, usual)


def readings_of(
    file: SweepFile, path: Path, tower: Tower | None, carrier_khz: float, usual: LoggedReading
) -> list[LoggedReading]:
    """Return a reading for each group of rows.

    `usual` has the stub, date and hookup that they lack.
    """
    readings = []
    with about(path):
        groups = file.groups()
        if tower is None and len({(group.stub_ft, group.stub_deg) for group in groups}) > 1:
            raise InputError("It has several stubs, and a load alone has none. Describe the tower.")
        for group in groups:
            stub_ft = usual.stub_ft
            from_ground = usual.from_ground
            if tower and file.stubs_ft is not None:
                stub_ft = _stub_from_top_ft(group, tower)
                from_ground = bool(group.from_ground)
            reading = replace(
                _group_reading(file, path, group, carrier_khz),
                stub_ft=stub_ft,
                from_ground=from_ground,
                hookup=_hookup(file, group, usual.hookup),
                date=group.date or usual.date,
            )
            readings.append(reading)
    return readings

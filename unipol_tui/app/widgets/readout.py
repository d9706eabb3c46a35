"""The workbench's headline figures."""

from textual.content import Content

from unipol_engine import InputError
from unipol_tui.app.widgets.prose import WARNING_STYLE, digest, heading, notes_content
from unipol_tui.design.derived import Derived
from unipol_tui.design.network_notes import PAPER_VSWR_LIMIT, network_name, within
from unipol_tui.quantities import impedance_text

_FIGURE = "bold $primary"


def _problem(error: InputError) -> Content:
    return Content.styled(f"! {error}", WARNING_STYLE)


def _tower_line(derived: Derived) -> Content:
    design = derived.design
    try:
        line = Content.assemble((impedance_text(derived.drive_ohms), _FIGURE), " ohms")
    except InputError as error:
        return _problem(error)
    if design.measurement:
        sweep, carrier_khz = design.measurement.sweep, design.tower.frequency_khz
        if sweep.covers(carrier_khz):
            measured = impedance_text(complex(sweep.impedance_at(carrier_khz)))
            line += Content.assemble(", measured ", (measured, _FIGURE))
    if warnings := [note for note in derived.notes if note.warning]:
        line += Content.assemble("   ", ("e", _FIGURE), ": ", digest(warnings))
    return line


def _match_line(derived: Derived) -> Content:
    try:
        network, _, response = derived.match
    except InputError as error:
        return _problem(error)
    good = within(response.worst_vswr, PAPER_VSWR_LIMIT)
    return Content.assemble(
        "measured load, VSWR " if derived.design.match_measurement else "VSWR ",
        (f"{response.low.vswr:.2f}", _FIGURE),
        " low, ",
        (f"{response.high.vswr:.2f}", _FIGURE),
        " high, ",
        "ok" if good else (f"OVER {PAPER_VSWR_LIMIT}", WARNING_STYLE),
        f"; hi/lo {response.power_ratio:.2f}; {network_name(network)}",
    )


def brief(derived: Derived) -> Content:
    """The warnings by title, then the tower's facts in full."""
    warnings = [heading(note) for note in derived.notes if note.warning]
    facts = notes_content((note for note in derived.tower_notes if not note.warning), gap="\n")
    return Content("\n").join([*warnings, facts])


def readout(derived: Derived) -> Content:
    return Content.assemble("Tower  ", _tower_line(derived), "\nMatch  ", _match_line(derived))

"""The notes of each of the workbench's three steps. A step that cannot be solved says why."""

import math
from collections.abc import Callable
from contextlib import suppress
from functools import wraps

from unipol_engine import InputError
from unipol_engine.network.stock import PEAK_MODULATION_PERCENT
from unipol_tui.design import loads
from unipol_tui.design.built_notes import loads_table, retune_notes, settings_table
from unipol_tui.design.derived import Derived
from unipol_tui.design.network_notes import network_name
from unipol_tui.design.notes import Note
from unipol_tui.design.parts_notes import parts_notes, parts_table
from unipol_tui.design.ranking_notes import ranking_notes
from unipol_tui.design.signal import signal_note
from unipol_tui.design.text_table import table_lines, volts_text, vswr_text
from unipol_tui.design.unit_notes import arms_table, gamma_omega_notes, unit_notes
from unipol_tui.quantities import impedance_text

Notes = Callable[[Derived], list[Note]]


def _or_else(title: str) -> Callable[[Notes], Notes]:
    def decorate(notes: Notes) -> Notes:
        @wraps(notes)
        def guarded(derived: Derived) -> list[Note]:
            try:
                return notes(derived)
            except InputError as error:
                return [Note(title, derived.lengths.reworded(str(error)), warning=True)]

        return guarded

    return decorate


def capacitor_notes(derived: Derived) -> list[Note]:
    """For the capacitors that are on the tower, and so in no parts list."""
    design, solution = derived.design, derived.solution
    tower, is_am = design.described_tower, design.service == "am"
    crest = math.sqrt(2 * design.power_watts) * (1 + is_am * PEAK_MODULATION_PERCENT / 100)
    basis = f"{design.power_watts:g} W" + (
        f" and {PEAK_MODULATION_PERCENT:g}% peaks" if is_am else ""
    )
    return [
        Note(
            title,
            f"It bears about {volts_text(volts * crest)} peak at {basis}, with no margin. That is "
            "predicted, at the carrier alone.",
        )
        for title, present, volts in (
            ("The upper skirt's capacitor", tower.upper_skirt_ft, solution.upper_volts),
            ("The capacitor across the feed", tower.shunt_pf, solution.skirt_volts),
        )
        if present
    ]


@_or_else("The tower cannot be solved")
def tower_notes(derived: Derived) -> list[Note]:
    design = derived.design
    notes = derived.advice.notes(design.stub_ft)
    with suppress(InputError):  # a formula can take a tower that the wire model cannot
        signal = signal_note(derived.solution, is_am=design.service == "am")
        basis = " This is the tower as described; no reading enters it." * bool(
            design.used_readings
        )
        notes += [signal._replace(text=signal.text + basis), *capacitor_notes(derived)]
    return sorted(notes, key=lambda note: not note.warning)


def file_notes(derived: Derived) -> list[Note]:
    """How each file was read, and what was odd about it."""
    notes = []
    for reading in derived.design.readings:
        if reading.warning:
            notes.append(Note(f"Check {reading.name}", reading.warning, warning=reading.used))
        if reading.how_read:
            notes.append(Note(reading.name, reading.how_read))
    return list(dict.fromkeys(notes))


@_or_else("No advice yet")
def _advice_notes(derived: Derived) -> list[Note]:
    return derived.tune.notes()


def tune_notes(derived: Derived) -> list[Note]:
    return _advice_notes(derived) + file_notes(derived)


def _measured_notes(derived: Derived) -> list[Note]:
    """Whether the parts that are shown would match what the bridge saw."""
    design, lengths = derived.design, derived.lengths
    if not design.used_readings or (figures := derived.figures_on("measured")) is None:
        return []
    measured, notes = derived.measured, []
    elsewhere = measured.stub_ft is not None and not loads.is_at(measured.stub_ft, design.stub_ft)
    where = f", with the stub {lengths.place(measured.stub_ft or 0)} down" if elsewhere else ""
    ohms = impedance_text(figures.job.load.carrier_ohms)
    ratio = figures.response.carrier_vswr
    if design.load == "measured":
        if elsewhere:
            text = f"The network is for the {ohms} ohms that was read{where}. Leave the stub there."
            notes.append(Note("Measured at another stub", text, warning=True))
        if measured.estimated:
            text = (
                "The readings do not span the channel, so a model's slope fills it in. For "
                "ratings to order by, read at both sidebands too."
            )
            notes.append(Note("Sidebands estimated", text, warning=design.service == "am"))
    elif design.load == "fitted" and elsewhere:
        text = f"The last reading was {ohms} ohms{where}. Read again once the stub has been moved."
        notes.append(Note("Not yet measured at this stub", text))
    elif ratio > figures.job.carrier_vswr_limit or (figures.faults and derived.figures.good_enough):
        text = (
            f"The network is for the {design.load} load. On the {ohms} ohms that was read{where}, "
            f"its VSWR is {vswr_text(ratio)} at the carrier and {vswr_text(figures.worst_vswr)} "
            "at worst. Design it from the readings before you order parts."
        )
        worst = ratio if ratio > figures.job.carrier_vswr_limit else figures.worst_vswr
        notes.append(Note(f"VSWR {worst:.2f} on the measured load", text, warning=True))
    return notes


def load_notes(derived: Derived) -> list[Note]:
    design, notes = derived.design, _measured_notes(derived)
    if design.load == "fitted" and (stub := derived.tune.tuning.stub):
        first_ft, last_ft = derived.tune.tuning.range_ft
        if not first_ft <= design.stub_ft <= last_ft:
            place = derived.lengths.stub(stub.from_top_ft, design.described_tower.height_ft)
            text = f"The network is for the stub where it is. Tune advises {place}."
            notes.append(Note("The stub is not where Tune advises", text, warning=True))
    if design.load == "predicted" and not design.used_readings:
        text = "No model foretells a real tower closely. Take a reading before you order parts."
        notes.append(Note("Predicted, not measured", text))
    return notes


@_or_else("There is no network")
def match_notes(derived: Derived) -> list[Note]:
    design = derived.design
    notes = [*unit_notes(derived.figures), *parts_notes(derived.parts)]
    if design.built:
        notes[:0] = retune_notes(derived.settings, derived.job)
    elif design.best_network:
        notes[:0] = [note for note in ranking_notes(derived.ranking) if not note.warning]
    if design.service == "amateur":
        notes += gamma_omega_notes(derived.job)
    return sorted([*load_notes(derived), *notes], key=lambda note: not note.warning)


def loads_remark(derived: Derived) -> str:
    """Where the "measured" row of the table of loads is not what it seems."""
    design, place, remarks = derived.design, derived.lengths.place, []
    if "measured" not in derived.on_each_load or design.tower is None:
        return ""
    _, stub_ft, _, estimated = derived.measured
    if stub_ft is not None and not loads.is_at(stub_ft, design.stub_ft):
        remarks.append(
            f"The stub is {place(stub_ft)} from the top for the measured load, and "
            f"{place(design.stub_ft)} otherwise."
        )
    if estimated:
        remarks.append("Beyond the frequencies that were read, the measured load is a model's.")
    return " ".join(remarks)


def loads_notes(derived: Derived, width: int = 78) -> list[Note]:
    table = "\n".join(table_lines(loads_table(derived.on_each_load), width))
    remarks = [Note("The measured row", text) for text in [loads_remark(derived)] if text]
    return [Note("The same parts on each load", table), *remarks]


def unit_name(derived: Derived) -> str:
    """Stock parts blur a network's kind, so it is named for the ideal one."""
    return network_name(derived.unit if derived.design.built else derived.ideal)


@_or_else("There is no network")
def match_page(derived: Derived) -> list[Note]:
    """The warnings, the tables, and then the rest."""
    notes, built = match_notes(derived), bool(derived.design.built)
    tables = {
        "Parts as built" if built else "Parts to order": parts_table(derived.parts),
        "Arms to set with a bridge": arms_table(derived.unit),
    }
    if built:
        tables["Settings that bring the match back"] = settings_table(derived.settings, derived.job)
    listed = [Note(title, "\n".join(table_lines(t))) for title, t in tables.items() if t.rows]
    return sorted([*listed, *loads_notes(derived), *notes], key=lambda note: not note.warning)

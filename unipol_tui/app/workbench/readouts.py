"""Each step's headline figures, and the line of advice under them."""

from contextlib import suppress

from textual.content import Content

from unipol_engine import InputError
from unipol_engine.wire.field import field_mv_m
from unipol_tui.app.widgets.prose import WARNING_STYLE, digest, heading
from unipol_tui.design import step_notes
from unipol_tui.design.derived import Derived
from unipol_tui.design.loads import is_at
from unipol_tui.design.notes import Note
from unipol_tui.design.parts_notes import UNKNOWN_RATINGS
from unipol_tui.design.readings import example_reading
from unipol_tui.design.unit_notes import bandwidth_cell
from unipol_tui.quantities import impedance_text

_FIGURE = "bold $primary"


def warnings_line(notes: list[Note]) -> Content:
    warnings = [note for note in notes if note.warning]
    return (
        Content.assemble(digest(warnings), (" (e explains)", "$faint")) if warnings else Content()
    )


def tower_headline(derived: Derived) -> Content:
    design = derived.design
    if design.tower is None:
        return Content("This design is a load alone. Press w to describe its tower.")
    line = Content.assemble(
        (impedance_text(derived.drive_ohms), _FIGURE),
        f" ohms, stub {derived.lengths.place(design.stub_ft)} down, ",
        f"{derived.lengths.place(design.tower.height_ft - design.stub_ft)} up",
    )
    if design.model == "full-wave":
        line += Content.assemble("; ", (f"{field_mv_m(derived.solution):.0f}", _FIGURE), " mV/m")
    return line


def tower_advice(derived: Derived) -> Content:
    design, lines = derived.design, []
    if design.tower is None:
        return Content()
    notes = step_notes.tower_notes(derived)
    if len(notes) == 1:  # the tower cannot be solved, and the headline says why
        return Content()
    if design.read_stubs_ft:
        lines.append(Content("A prediction, without your readings: Tune (g) has them."))
    elif stub := derived.advice.predictor.find_stub(derived.advice.target_ohms):
        where = derived.lengths.stub(stub.from_top_ft, design.tower.height_ft)
        there = abs(derived.drive_ohms.real / derived.advice.target_ohms - 1) < 0.005
        text = "A prediction: next take a reading (g)." if there else f"{where} (f)"
        lines.append(Content(text if there else f"For {derived.advice.target_ohms:g} ohms: {text}"))
    return Content("\n").join(filter(None, [*lines, warnings_line(notes)]))


def tune_headline(derived: Derived) -> Content:
    design = derived.design
    if not design.readings:
        return Content(
            f"Read R and X at the feed, with the tuning unit off. Type that, like "
            f"{example_reading(design.frequency_khz)}, or press m for an analyser's file."
        )
    if design.tower is None:
        return Content(
            "With no tower there is no stub to move. These readings are the load to match."
        )
    answer = derived.tune.answer()
    return Content.assemble(heading(answer), ". ", answer.text)


def tune_advice(derived: Derived) -> Content:
    design, lines = derived.design, [warnings_line(step_notes.tune_notes(derived)[1:])]
    with suppress(InputError):  # the headline says why there is no advice
        tune = derived.tune
        if tune.tuning.stub and not (tune.stays or is_at(tune.last_stub_ft, design.stub_ft)):
            last = derived.lengths.place(tune.last_stub_ft)
            lines.insert(0, Content(f"That move is from the last reading's place, {last} down."))
    return Content("\n").join(filter(None, lines))


def match_headline(derived: Derived) -> Content:
    """It is "ok" only if nothing that has been measured says otherwise."""
    figures, job = derived.figures, derived.job
    response, doubts = figures.response, [n for n in step_notes.load_notes(derived) if n.warning]
    ratios = [("VSWR ", response.carrier_vswr)]
    if job.is_am:
        ratios += [(", low ", response.low.vswr), (", high ", response.high.vswr)]
    line = Content("").join(Content.assemble(name, (f"{r:.2f}", _FIGURE)) for name, r in ratios)
    if not job.is_am:
        line += Content.assemble(
            "; 2:1 over ", (bandwidth_cell(figures.bandwidth), _FIGURE), " kHz"
        )
    verdict = ("NOT good enough", WARNING_STYLE) if figures.faults else ("ok", _FIGURE)
    return Content.assemble(
        f"{derived.design.load.capitalize()} load ",
        (impedance_text(job.load.carrier_ohms), _FIGURE),
        f" ohms; {step_notes.unit_name(derived)}\n",
        line,
        f"; {figures.efficiency:.1%} efficient; ",
        ("in doubt", WARNING_STYLE) if doubts and not figures.faults else verdict,
    )


def match_advice(derived: Derived) -> Content:
    notes = step_notes.match_notes(derived)
    if len(notes) == 1:  # there is no network, and the headline says why
        return Content()
    limits = [*step_notes.load_notes(derived), *[UNKNOWN_RATINGS] * bool(derived.design.built)]
    caveats = ". ".join(note.title for note in limits)
    return warnings_line(notes) or Content(caveats and f"{caveats}.")

"""`unipol tune`: fit the tower to readings, and say how to move its stub."""

import argparse
import datetime
from dataclasses import replace

from unipol_engine import InputError
from unipol_engine.tuning.hookup import Hookup
from unipol_engine.tuning.move import StubMove
from unipol_tui.commands.shared import options, script_output
from unipol_tui.commands.shared.file_options import (
    add_file_options,
    file_answers,
)
from unipol_tui.commands.shared.parser import FAILED, Parser
from unipol_tui.commands.shared.request import Request, run_on_tower
from unipol_tui.commands.shared.script_output import Fields
from unipol_tui.commands.shared.text_output import (
    say,
    say_findings,
    say_findings_for,
    write_lines,
    write_paragraphs,
)
from unipol_tui.commands.shared.tower_options import add_tower_options
from unipol_tui.dates import read_date
from unipol_tui.design.document import Design, is_on_band
from unipol_tui.design.edits import set_field
from unipol_tui.design.fields import TUNE_FIELDS
from unipol_tui.design.reading_edits import add_readings, set_readings
from unipol_tui.design.readings import LoggedReading
from unipol_tui.design.readings_in_use import last_day_on_band
from unipol_tui.design.typed.reading_lines import (
    read_omega_pf,
    typed_place,
    typed_reading,
    with_capacitor,
)
from unipol_tui.files.measurements import readings_of
from unipol_tui.files.questions import UNKNOWN_SIGN
from unipol_tui.files.sweeps import read_measured
from unipol_tui.files.text import input_path
from unipol_tui.jobs.plan.advice import against_the_plan_text, plan_findings
from unipol_tui.jobs.plan.pages import tune_lead
from unipol_tui.jobs.tower.signal import signal_fields, signal_finding
from unipol_tui.jobs.tune.advice import TuneAdvice
from unipol_tui.jobs.tune.log import (
    bare_place_findings,
    day_text,
    file_findings,
    hookup_text,
    readings_are_text,
)
from unipol_tui.render.finding_kinds import FindingKind
from unipol_tui.render.findings import Finding
from unipol_tui.results.derived import Derived
from unipol_tui.results.plan import with_advised_stub
from unipol_tui.units import FEET_AND_INCHES


def add_options(parser: Parser) -> None:
    """Declare the command's options."""
    add_tower_options(parser, "stub_ft", "resistance_ohms")
    parser.add_argument(
        "--readings", action="append", metavar="FILE", help="A table, or a sweep read at --stub."
    )
    parser.add_argument(
        "--reading",
        action="append",
        metavar="TEXT",
        help='One that is typed: "1240 70 +j99 at 140" or "1830 swr 1.8 cap 250 at 45 up".',
    )
    parser.add_argument("--add", action="store_true", help="Fit the design's own readings too.")
    group = parser.add_argument_group("how it was read")
    options.add_fields(group, TUNE_FIELDS)
    group.add_argument(
        "--date", metavar="DAY", help="The day of the visit, like 2026-11-02. Default today."
    )
    add_file_options(parser, for_tuning=True)
    parser.add_argument(
        "--save", metavar="DESIGN", help="Write the readings and the new stub as a design."
    )
    options.add_format(parser)
    parser.usual_options += ["--readings", "--reading", "--add", "--stub", "--resistance"]
    parser.usual_options += ["--coax", "--series-capacitor", "--omega-capacitor"]
    parser.usual_options += ["--save", "--format"]


# The readings


def _hookup(arguments: argparse.Namespace, hookup: Hookup) -> Hookup:
    """Return the hookup with whatever the options say of it."""
    take_words = ("capacitor_pf", "omega_pf")
    fields = [field for field in TUNE_FIELDS if field.option and field.name not in take_words]
    hookup = replace(hookup, **options.given(arguments, fields))
    capacitor = options.text_of(arguments, "series-capacitor")
    if capacitor is not None:
        with options.naming("series-capacitor"):
            hookup = with_capacitor(hookup, capacitor)
    omega = options.text_of(arguments, "omega-capacitor")
    if omega is not None:
        with options.naming("omega-capacitor"):
            hookup = replace(hookup, omega_pf=read_omega_pf(omega))
    if options.text_of(arguments, "x-sign") == UNKNOWN_SIGN:
        hookup = replace(hookup, x_has_sign=False)
    return hookup


def _date(arguments: argparse.Namespace, otherwise: datetime.date | None) -> datetime.date | None:
    """Return the day that --date gives, if it is given."""
    if arguments.date is None:
        return otherwise
    with options.naming("date"):
        return read_date(arguments.date, options.text_of(arguments, "date-order"))


def _placed(reading: LoggedReading, design: Design) -> LoggedReading:
    """Return the reading, taken at the design's stub if it does not say where the stub was."""
    if reading.stub_ft is not None:
        return reading
    return replace(reading, stub_ft=design.stub_ft, from_ground=design.stub_from_ground)


def _typed_readings(
    request: Request, usual: LoggedReading, findings: list[Finding]
) -> list[LoggedReading]:
    """Return a reading for each --reading. `usual` has whatever one does not say for itself."""
    tower = request.tower
    readings = []
    bare_places = []
    for text in request.arguments.reading or ():
        with options.naming("reading"):
            readings.append(typed_reading(text, usual, tower, FEET_AND_INCHES))
            place = typed_place(text, tower, FEET_AND_INCHES)
        if place:
            bare_places += bare_place_findings(place, tower.height_ft, FEET_AND_INCHES)
    if request.lengths == FEET_AND_INCHES:  # a metric user has been told of bare feet already
        findings += bare_places[-1:]
    return readings


def _given_readings(request: Request, findings: list[Finding]) -> list[LoggedReading]:
    """Return the options' readings. Whatever had to be assumed is added to `findings`."""
    arguments = request.arguments
    tower = request.tower
    usual = LoggedReading(
        hookup=_hookup(arguments, Hookup()), date=_date(arguments, datetime.date.today())
    )
    readings = []
    for name in arguments.readings or ():
        path = input_path(name)
        file = read_measured(path, file_answers(arguments), for_tuning=True)
        readings += readings_of(file, path, tower, tower.frequency_khz, usual)
    readings += _typed_readings(request, usual, findings)
    if any(reading.stub_ft is None for reading in readings) and "stub" not in arguments:
        if not request.has_stub:
            raise InputError("Say where the stub was: give --stub, or a stub_ft column.")
        place_text = request.lengths.stub(request.stub_ft(), tower.height_ft)
        text = f"It is taken as the design's: {place_text}. If it was elsewhere, give --stub."
        findings.append(
            Finding(FindingKind.ASSUMED_STUB, "No stub position is given", text, "warning")
        )
    return [_placed(reading, request.design) for reading in readings]


def _older_date_findings(dated: list[LoggedReading], others: list[LoggedReading]) -> list[Finding]:
    """Return a warning if the readings that were just dated are older than others in use."""
    day = max((reading.date for reading in dated if reading.date), default=None)
    newest = max((each.date for each in others if each.used and each.date), default=None)
    if day is None or newest is None or newest <= day:
        return []
    title = f"The visit of {day_text(newest)} is the newest"
    text = (
        f"These readings are dated {day_text(day)}, which is earlier. Only the newest visit is "
        "fitted, so the advice does not rest on them. Check the date."
    )
    return [Finding(FindingKind.OLDER_DATE, title, text, "warning")]


def _with_newest_visit_changed(
    request: Request, readings: list[LoggedReading], findings: list[Finding]
) -> list[LoggedReading]:
    """Return the readings, with the options' hookup and date given to those of the last day."""
    arguments = request.arguments
    changed = list(readings)
    carrier_khz = request.design.frequency_khz
    indices = last_day_on_band(readings, carrier_khz)
    for index in indices:
        reading = readings[index]
        hookup = _hookup(arguments, reading.hookup)
        changed[index] = replace(reading, hookup=hookup, date=_date(arguments, reading.date))
    if changed != readings:
        last = changed[indices[-1]]
        text = (
            f"{readings_are_text(len(indices))} now taken as read "
            f"{hookup_text(last.hookup, request.lengths)} ({day_text(last.date)})."
        )
        if len(indices) < len(readings):
            text += " The others are as they were."
        findings.append(
            Finding(FindingKind.NEWEST_VISIT, "The options are for the newest visit", text)
        )
        others = [
            each
            for index, each in enumerate(readings)
            if index not in indices and is_on_band(each, carrier_khz)
        ]
        findings += _older_date_findings([last], others)
    return changed


def _own_readings(
    request: Request, given: list[LoggedReading], findings: list[Finding]
) -> list[LoggedReading]:
    """Return the design's readings, which go out of use if others are given without --add.

    If none is given, the options on how it was read are for the design's own.
    """
    arguments = request.arguments
    design = request.design
    own = list(design.readings)
    if "stub" in arguments:
        own = [_placed(reading, design) for reading in own]
    if not given:
        return _with_newest_visit_changed(request, own, findings)
    carrier_khz = design.frequency_khz
    in_use = [reading for reading in own if reading.used and is_on_band(reading, carrier_khz)]
    if in_use and not in_use[-1].hookup.at_feed and given[-1].hookup.at_feed:
        text = f"The design's last was read {hookup_text(in_use[-1].hookup, request.lengths)}."
        title = "These readings are taken as read at the feed"
        findings.append(Finding(FindingKind.ASSUMED_HOOKUP, title, text, "warning"))
    if in_use and not arguments.add:
        title = "The design's own readings are left out"
        findings.append(Finding(FindingKind.LEFT_OUT, title, "--add fits them too.", "warning"))
        return [replace(reading, used=False) if reading in in_use else reading for reading in own]
    findings += _older_date_findings(given, in_use)
    return own


def _design(request: Request, findings: list[Finding]) -> Design:
    """Return the design to fit: under the full-wave model, with any given readings added."""
    request.check_target_fits_a_design()
    given = _given_readings(request, findings)
    own = _own_readings(request, given, findings)
    if not given and not own:
        raise InputError("There are no readings. Give --readings FILE, or --reading.")
    design = set_field(set_readings(request.design, tuple(own)), "model", "full-wave")
    return add_readings(design, *given) if given else design


# The output


def _move_fields(move: StubMove | None, height_ft: float) -> Fields:
    """Return a move's fields, each of which is null if there is no move."""
    return {
        "stub_ft": move and move.stub.from_top_ft,
        "stub_range_ft": move and list(move.range_ft),
        "stub_above_ground_ft": move and height_ft - move.stub.from_top_ft,
        "move_up_ft": move and move.up_ft,
        "resistance_ohms": move and move.stub.impedance_ohms.real,
        "reactance_ohms": move and move.stub.impedance_ohms.imag,
    }


def _fields(advice: TuneAdvice) -> Fields:
    """Return what CSV and JSON share."""
    tuning = advice.tuning
    return _move_fields(tuning.move, advice.tower.height_ft) | {
        "fits": tuning.fits,
        "suspected": tuning.suspected,
        "long_extrapolation": tuning.move is not None and tuning.move.long,
    }


def _mended_fields(advice: TuneAdvice) -> Fields | None:
    """Return the move that would follow if a suspected mistake were mended, if there is one."""
    suspicion = advice.tuning.suspicion
    if suspicion is None or suspicion.mended is None:
        return None
    mistake = {"mistake": suspicion.mistake.kind, "coax_ft": suspicion.mistake.coax_ft or None}
    return mistake | _move_fields(suspicion.mended.move, advice.tower.height_ft)


def _reading_fields(derived: Derived) -> list[Fields]:
    """Return each reading's stub and date, and what the fit made of it."""
    return [
        {
            "stub_ft": reading.stub_ft,
            "date": reading.date and reading.date.isoformat(),
            "use": derived.tune.uses.get(number, "left out"),
        }
        for number, reading in enumerate(derived.design.readings)
    ]


def _spacing_fields(derived: Derived) -> Fields | None:
    """Return the spacing that would give the target without a move, if there is one."""
    spacing = derived.tune.spacing
    if spacing is None:
        return None
    return {
        "stub_ft": spacing.stub_ft,
        "spacing_in": spacing.spacing_in,
        "spacing_range_in": list(spacing.range_in),
    }


def _json_fields(derived: Derived, advice: TuneAdvice) -> Fields:
    """Return what JSON has beyond CSV. Each is null if the readings do not give it."""
    tuning = advice.tuning
    fields: Fields = {"fit": None, "field_mv_m": None, "lost_share": None}
    if tuning.fits:
        fields = {"fit": tuning.fitted.found._asdict(), **signal_fields(derived.signal.solution)}
    return fields | {
        "next_step": advice.answer().kind,
        "plan": script_output.plan_fields(derived.plan, plan_findings(derived)),
        "if_mended": _mended_fields(advice),
        "spacing": _spacing_fields(derived),
        "readings": _reading_fields(derived),
    }


def _write_csv(advice: TuneAdvice) -> None:
    """Write one row, in which the stub's range is two columns."""
    fields = _fields(advice)
    least_ft, most_ft = fields.pop("stub_range_ft") or (None, None)
    script_output.write_csv_row(fields | {"stub_least_ft": least_ft, "stub_most_ft": most_ft})


def _beside_the_answer(derived: Derived, lead: list[Finding]) -> list[Finding]:
    """Return the lead without a plain move, which is the answer itself and so is no warning."""
    if derived.design.built:
        return lead
    return [finding for finding in lead if finding.kind != FindingKind.MOVE_STUB]


def _save(request: Request, derived: Derived) -> None:
    """Write the design of --save as the app's `f` leaves it, and say where its stub is."""
    if not request.arguments.save:
        return
    design = derived.design
    tuning = derived.tune.tuning
    if request.arguments.design:  # the fit needs no change to the design's own model
        design = set_field(design, "model", request.design.model)
    if not tuning.fits:
        request.save(design)
        return
    design = with_advised_stub(design, tuning)
    request.save(design)
    place = request.lengths.stub(design.stub_ft, tuning.tower.height_ft)
    say(f"Its stub is {place}, and its load is the fitted one.")
    against_the_plan = against_the_plan_text(derived)
    if against_the_plan:
        last = request.lengths.stub(tuning.outlook.last_stub_ft, tuning.tower.height_ft)
        say(f"That is a move. {against_the_plan} It was read {last}.")


def _tune(request: Request) -> int:
    if getattr(request.arguments, "model", "full-wave") != "full-wave":
        raise InputError("Only the full-wave model can be fitted to readings. Leave out --model.")
    input_findings: list[Finding] = []
    derived = Derived(_design(request, input_findings), request.lengths)
    input_findings += file_findings(derived)
    say_findings(input_findings)
    advice = TuneAdvice(derived)
    lead = tune_lead(derived)
    remarks = advice.remarks()
    if advice.tuning.fits:
        remarks.append(signal_finding(derived))
    _save(request, derived)

    output_format = request.arguments.format
    if output_format == "table":
        write_paragraphs(lead)
        write_lines([*advice.points_table().lines(), ""])
        say_findings(remarks)
    else:
        findings = [*_beside_the_answer(derived, lead), *remarks]
        say_findings_for(output_format, findings)
        if output_format == "csv":
            _write_csv(advice)
        else:
            document = replace(request, design=derived.design).json_head()
            document |= _fields(advice) | _json_fields(derived, advice)
            document["warnings"] = script_output.warning_texts([*findings, *input_findings])
            script_output.write_json(document)
    return 0 if advice.tuning.stub else FAILED


def run(arguments: argparse.Namespace) -> int:
    """Run the command, and return its exit status."""
    return run_on_tower(arguments, _tune)

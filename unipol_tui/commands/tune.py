"""`unipol tune`."""

import argparse
import datetime
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from unipol_engine import InputError
from unipol_engine.tuning.hookup import Hookup
from unipol_tui.commands.shared import options, output
from unipol_tui.commands.shared.common import FAILED, Parser, add_format, write_lines
from unipol_tui.commands.shared.file_options import add_file_options, file_answers
from unipol_tui.commands.shared.line_mode import say, say_findings
from unipol_tui.commands.shared.plan_output import plan_records, write_paragraphs
from unipol_tui.commands.shared.request import Request, run_on_tower
from unipol_tui.commands.shared.tower_options import add_tower_options
from unipol_tui.dates import read_date
from unipol_tui.design.document import Design
from unipol_tui.design.edits import set_field
from unipol_tui.design.fields import TUNE_FIELDS
from unipol_tui.design.reading_edits import add_readings, last_day_indices, set_readings
from unipol_tui.design.readings import LoggedReading
from unipol_tui.design.typed.reading_lines import typed_place, typed_reading, with_capacitor
from unipol_tui.files.measurements import readings_of
from unipol_tui.files.questions import UNKNOWN_SIGN
from unipol_tui.files.sweeps import read_measured
from unipol_tui.files.text import input_path
from unipol_tui.jobs.tune.advice import TuneAdvice, tune_advice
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

if TYPE_CHECKING:
    from unipol_engine.tuning.move import StubMove


def add_options(parser: Parser) -> None:
    add_tower_options(parser, "stub_ft", "resistance_ohms")
    add = parser.add_argument
    add("--readings", action="append", metavar="FILE", help="a table, or a sweep at --stub")
    typed_help = 'typed: "1240 70 +j99 at 140" or "1830 swr 1.8 cap 250 at 45 up"'
    add("--reading", action="append", metavar="TEXT", help=typed_help)
    add("--add", action="store_true", help="fit the design's own readings too")
    group = parser.add_argument_group("how it was read")
    options.add_fields(group, TUNE_FIELDS)
    group.add_argument(
        "--date", metavar="DAY", help="Of the visit, like 2026-11-02. Default today."
    )
    add_file_options(parser, for_tuning=True)
    add("--save", metavar="DESIGN", help="write the readings and the new stub as a design")
    add_format(parser)


# The readings


def _hookup(arguments: argparse.Namespace, hookup: Hookup) -> Hookup:
    """The hookup with whatever the options say of it."""
    fields = [field for field in TUNE_FIELDS if field.option and field.name != "capacitor_pf"]
    hookup = replace(hookup, **options.given(arguments, fields))
    capacitor = options.text_of(arguments, "series-capacitor")
    if capacitor is not None:
        with options.naming("series-capacitor"):
            hookup = with_capacitor(hookup, capacitor)
    if options.text_of(arguments, "x-sign") == UNKNOWN_SIGN:
        hookup = replace(hookup, x_has_sign=False)
    return hookup


def _date(arguments: argparse.Namespace, otherwise: datetime.date | None) -> datetime.date | None:
    if arguments.date is None:
        return otherwise
    with options.naming("date"):
        return read_date(arguments.date, options.text_of(arguments, "date-order"))


def _placed(reading: LoggedReading, design: Design) -> LoggedReading:
    """A reading that does not say where the stub was is taken at the design's."""
    if reading.stub_ft is not None:
        return reading
    return replace(reading, stub_ft=design.stub_ft, from_ground=design.stub_from_ground)


def _given_readings(request: Request, findings: list[Finding]) -> list[LoggedReading]:
    """Those of the options. Whatever had to be assumed about them is added to `findings`."""
    arguments, tower, readings = request.arguments, request.tower, []
    usual = LoggedReading(
        hookup=_hookup(arguments, Hookup()), date=_date(arguments, datetime.date.today())
    )
    for path in map(input_path, arguments.readings or ()):
        file = read_measured(path, file_answers(arguments), for_tuning=True)
        readings += readings_of(file, path, tower, tower.frequency_khz, usual)
    bare_places = []
    for text in arguments.reading or ():
        with options.naming("reading"):
            readings.append(typed_reading(text, usual, tower, FEET_AND_INCHES))
            place = typed_place(text, tower, FEET_AND_INCHES)
        if place:
            bare_places += bare_place_findings(place, tower.height_ft, FEET_AND_INCHES)
    if request.lengths == FEET_AND_INCHES:  # a metric user has been told of bare feet already
        findings += bare_places[-1:]
    if any(reading.stub_ft is None for reading in readings) and "stub" not in arguments:
        if not request.has_stub:
            raise InputError("Say where the stub was: give --stub, or a stub_ft column.")
        place_text = request.lengths.stub(request.stub_ft(), tower.height_ft)
        text = f"It is taken as the design's: {place_text}. If it was elsewhere, give --stub."
        findings.append(
            Finding(FindingKind.ASSUMED_STUB, "No stub position is given", text, "warning")
        )
    return [_placed(reading, request.design) for reading in readings]


def _with_newest_visit_changed(
    request: Request, readings: list[LoggedReading], findings: list[Finding]
) -> list[LoggedReading]:
    """The readings, with the options' hookup and date given to those of the last day."""
    arguments = request.arguments
    changed = list(readings)
    indices = last_day_indices(readings)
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
            text += " Those of earlier days are as they were."
        findings.append(
            Finding(FindingKind.NEWEST_VISIT, "The options are for the newest visit", text)
        )
    return changed


def _own_readings(
    request: Request, given: list[LoggedReading], findings: list[Finding]
) -> list[LoggedReading]:
    """The design's readings. If none is given, the options on how it was read are for these."""
    arguments, design = request.arguments, request.design
    own = list(design.readings)
    if "stub" in arguments:
        own = [_placed(reading, design) for reading in own]
    if not given:
        return _with_newest_visit_changed(request, own, findings)
    in_use = [reading for reading in own if reading.used and reading.is_read]
    if in_use and not in_use[-1].hookup.at_feed and given[-1].hookup.at_feed:
        text = f"The design's last was read {hookup_text(in_use[-1].hookup, request.lengths)}."
        title = "These readings are taken as read at the feed"
        findings.append(Finding(FindingKind.ASSUMED_HOOKUP, title, text, "warning"))
    if in_use and not arguments.add:
        title = "The design's own readings are left out"
        findings.append(Finding(FindingKind.LEFT_OUT, title, "--add fits them too.", "warning"))
        return [replace(reading, used=False) for reading in own]
    return own


def _design(request: Request, findings: list[Finding]) -> Design:
    """Given readings take the place of the design's own, which stay in its log but unused."""
    request.check_target_fits_a_design()
    given = _given_readings(request, findings)
    own = _own_readings(request, given, findings)
    if not given and not own:
        raise InputError("There are no readings. Give --readings FILE, or --reading.")
    design = set_field(set_readings(request.design, tuple(own)), "model", "full-wave")
    return add_readings(design, *given) if given else design


# The output


def _move_fields(move: "StubMove | None", height_ft: float) -> dict[str, Any]:
    """Null where there is no move."""
    return {
        "stub_ft": move and move.stub.from_top_ft,
        "stub_range_ft": move and list(move.range_ft),
        "stub_above_ground_ft": move and height_ft - move.stub.from_top_ft,
        "move_up_ft": move and move.up_ft,
        "resistance_ohms": move and move.stub.impedance_ohms.real,
        "reactance_ohms": move and move.stub.impedance_ohms.imag,
    }


def _fields(advice: TuneAdvice) -> dict[str, Any]:
    """What CSV and JSON share."""
    tuning = advice.tuning
    return _move_fields(tuning.move, advice.tower.height_ft) | {
        "fits": tuning.fits,
        "suspected": tuning.suspected,
        "long_extrapolation": tuning.move is not None and tuning.move.long,
    }


def _mended_fields(advice: TuneAdvice) -> dict[str, Any] | None:
    suspicion = advice.tuning.suspicion
    if suspicion is None or suspicion.mended is None:
        return None
    mistake = {"mistake": suspicion.mistake.kind, "coax_ft": suspicion.mistake.coax_ft or None}
    return mistake | _move_fields(suspicion.mended.move, advice.tower.height_ft)


def _reading_fields(derived: Derived) -> list[dict[str, Any]]:
    return [
        {
            "stub_ft": reading.stub_ft,
            "date": reading.date and reading.date.isoformat(),
            "use": derived.tune.uses.get(number, "left out"),
        }
        for number, reading in enumerate(derived.design.readings)
    ]


def _json_fields(derived: Derived, advice: TuneAdvice) -> dict[str, Any]:
    """What JSON has beyond CSV. Each is null if the readings do not give it."""
    from unipol_tui.jobs.tower.signal import signal_fields

    tuning, spacing = advice.tuning, derived.tune.spacing
    fields: dict[str, Any] = {"fit": None, "field_mv_m": None, "lost_share": None}
    if tuning.fits:
        fields = {"fit": tuning.fitted.found._asdict(), **signal_fields(derived.solution)}
    return fields | {
        "next_step": advice.answer().kind,
        "plan": plan_records(derived),
        "if_mended": _mended_fields(advice),
        "spacing": spacing
        and {
            "stub_ft": spacing.stub_ft,
            "spacing_in": spacing.spacing_in,
            "spacing_range_in": list(spacing.range_in),
        },
        "readings": _reading_fields(derived),
    }


def _warnings(derived: Derived, lead: list[Finding]) -> list[Finding]:
    """The lead's warnings. A plain move is this command's answer, and so is not one of them."""
    if derived.design.built:
        return lead
    return [finding for finding in lead if finding.kind != FindingKind.MOVE_STUB]


def _save(request: Request, derived: Derived) -> None:
    """With --save, write the design as the app's `f` leaves it, and say where its stub is."""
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


def _tune(request: Request) -> int:
    from unipol_tui.jobs.tower.signal import signal_finding

    if getattr(request.arguments, "model", "full-wave") != "full-wave":
        raise InputError("Only the full-wave model can be fitted to readings. Leave out --model.")
    input_findings: list[Finding] = []
    derived = Derived(_design(request, input_findings), request.lengths)
    input_findings += file_findings(derived)
    say_findings(input_findings)
    advice, form = tune_advice(derived), request.arguments.format
    lead = advice.lead()
    findings = advice.remarks()
    if advice.tuning.fits:
        findings.append(signal_finding(derived))
    fields = _fields(advice)
    _save(request, derived)

    if form == "table":
        write_paragraphs(lead)
        write_lines([*advice.points_table().lines(), ""])
        say_findings(findings)
    else:
        say_findings(finding for finding in _warnings(derived, lead) + findings if finding.warning)
    if form == "csv":
        first_ft, last_ft = fields.pop("stub_range_ft") or (None, None)
        fields |= {"stub_least_ft": first_ft, "stub_most_ft": last_ft}
        output.write_csv(list(fields), [list(fields.values())])
    if form == "json":
        warnings = output.warning_texts([*_warnings(derived, lead), *findings, *input_findings])
        head = replace(request, design=derived.design).json_head()
        output.write_json(head | fields | _json_fields(derived, advice) | {"warnings": warnings})
    return 0 if advice.tuning.stub else FAILED


def run(arguments: argparse.Namespace) -> int:
    return run_on_tower(arguments, _tune)

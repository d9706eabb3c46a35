"""`unipol stub`: the stub for a resistance. Under a formula its table is UNIPOL's printout."""

import argparse
from contextlib import suppress

from unipol_engine import InputError, Tower
from unipol_engine.tower import Stub
from unipol_engine.unipol.calculation import calculation
from unipol_tui import quantities as typed
from unipol_tui.commands.shared import output
from unipol_tui.commands.shared.common import Parser, add_format, write_lines
from unipol_tui.commands.shared.impedance_tables import heading
from unipol_tui.commands.shared.line_mode import say_findings
from unipol_tui.commands.shared.request import Request, run_on_tower
from unipol_tui.commands.shared.tower_options import add_tower_options
from unipol_tui.design.edits import move_stub
from unipol_tui.design.reading_edits import set_readings
from unipol_tui.jobs.tower.prediction import prediction_findings
from unipol_tui.jobs.tower.remarks import face_slips
from unipol_tui.jobs.tower.signal import signal_fields, signal_finding
from unipol_tui.jobs.tower.stubs import stub_or_refusal
from unipol_tui.jobs.tower.tall import resonance_findings
from unipol_tui.replica.printout import Printout
from unipol_tui.replica.unipol import printouts
from unipol_tui.results.derived import Derived
from unipol_tui.results.tower import Prediction


def add_options(parser: Parser) -> None:
    add_tower_options(parser, "resistance_ohms")
    parser.add_argument("--save", metavar="DESIGN", help="write the tower and its stub as a design")
    add_format(parser)


def _fields(tower: Tower, found: Stub) -> dict[str, float | None]:
    is_unipols = not tower.beyond_1985
    return {
        **output.stub_fields(found),
        "current_ratio": tower.current_ratio if is_unipols else None,
        "line_impedance_ohms": tower.line_impedance_ohms if is_unipols else None,
        "electrical_height_deg": tower.electrical_height_deg,
    }


def _json_only_fields(prediction: Prediction, found: Stub) -> dict[str, object]:
    bandwidth = prediction.bandwidth_at(found.from_top_ft)
    exact = [
        output.stub_fields(each) | {"inductive": each.inductive} for each in prediction.exact_stubs
    ]
    for fields, option in zip(exact, prediction.stub_options, strict=False):  # a formula has none
        fields["above_ground_ft"] = option.height_ft
        fields["field_mv_m"] = option.field_mv_m
        fields["bandwidth_khz"] = option.band.width_khz
        fields["bandwidth_is_wider"] = not option.band.complete
    more: dict[str, object] = {"bandwidth_khz": bandwidth.width_khz, "q": bandwidth.q}
    if bandwidth.basis != "equation":
        more["bandwidth_is_wider"] = bandwidth.basis == "at least"
    return more | {"exact_stubs": exact}


def _write_printout(request: Request, found: Stub) -> None:
    assert request.model != "full-wave"
    printout, numbers = Printout(), calculation(request.tower, request.model)
    printouts.print_constants(printout, numbers)
    printouts.print_stub(printout, numbers.find_stub(request.target_ohms) or found, request.model)
    write_lines(printout.lines(1))


def _stub(request: Request) -> int:
    tower, model, form = request.tower, request.model, request.arguments.format
    request.say_readings_unused()
    found = stub_or_refusal(request.prediction, request.lengths)
    findings = prediction_findings(request.prediction, found.from_top_ft, request.lengths)
    findings += face_slips(tower, request.lengths)
    with suppress(InputError):  # a formula can take a tower that the wire model cannot
        findings += resonance_findings(tower, found.from_top_ft, request.lengths)
    fields = _fields(tower, found)
    if model == "full-wave":
        described = Derived(move_stub(set_readings(request.design, ()), found.from_top_ft))
        fields |= signal_fields(described.solution)
        findings.append(signal_finding(described))
    request.save(move_stub(request.design, max(round(found.from_top_ft, 3), tower.skirt_top_ft)))
    if form == "json":
        more = _json_only_fields(request.prediction, found)
        warnings = output.warning_texts(findings)
        output.write_json(request.json_head() | fields | more | {"warnings": warnings})
    elif form == "csv":
        output.write_csv([*fields, "model"], [[*fields.values(), model]])
    elif model == "full-wave":
        place = request.lengths.stub(found.from_top_ft, tower.height_ft)
        write_lines([heading(request), "", f"Stub       {place}"])
        print(f"Impedance  {typed.impedance_text(found.impedance_ohms)} ohms")
        print(f"Field      {fields['field_mv_m']:.0f} mV/m at 1 km for 1 kW")
    else:
        _write_printout(request, found)
    say_findings(finding for finding in findings if finding.warning or form == "table")
    return 0


def run(arguments: argparse.Namespace) -> int:
    return run_on_tower(arguments, _stub)

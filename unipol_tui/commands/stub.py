"""`unipol stub`: the stub for a resistance. Under a formula its table is UNIPOL's printout."""

import argparse
from contextlib import suppress

from unipol_engine import InputError, Tower
from unipol_engine.tower import Stub
from unipol_engine.unipol.calculation import calculation
from unipol_engine.unipol.impedance import Formula
from unipol_tui import quantities
from unipol_tui.commands.shared import options, script_output
from unipol_tui.commands.shared.parser import Parser
from unipol_tui.commands.shared.request import Request, run_on_tower
from unipol_tui.commands.shared.script_output import Fields
from unipol_tui.commands.shared.text_output import (
    say_findings_for,
    write_lines,
)
from unipol_tui.commands.shared.tower_options import REQUIRED_FIELD_NAMES, add_tower_options
from unipol_tui.design.edits import move_stub
from unipol_tui.design.fields import FIELDS
from unipol_tui.design.reading_edits import set_readings
from unipol_tui.jobs.tower.first_stub import (
    RoundHeights,
    first_stub_findings,
    tower_resonance_findings,
)
from unipol_tui.jobs.tower.prediction import prediction_findings
from unipol_tui.jobs.tower.remarks import face_slips
from unipol_tui.jobs.tower.resonant_wires import resonance_findings
from unipol_tui.jobs.tower.signal import signal_fields, signal_finding
from unipol_tui.jobs.tower.stubs import stub_or_refusal
from unipol_tui.render.findings import Advice, warnings_first
from unipol_tui.replica.printout import Printout
from unipol_tui.replica.unipol import printouts
from unipol_tui.results.derived import Derived
from unipol_tui.results.tower import Prediction


def add_options(parser: Parser) -> None:
    """Declare the command's options."""
    add_tower_options(parser, "resistance_ohms")
    parser.add_argument(
        "--save", metavar="DESIGN", help="Write the tower and its stub as a design."
    )
    options.add_format(parser)
    parser.usual_options += [f"--{FIELDS[name].option}" for name in REQUIRED_FIELD_NAMES]
    parser.usual_options += ["--model", "--resistance", "--save", "--format", "--wires"]


def _fields(tower: Tower, found: Stub) -> Fields:
    """Return what CSV and JSON share. UNIPOL's constants are null for a tower it cannot take."""
    is_unipols = not tower.beyond_1985
    return {
        **script_output.stub_fields(found),
        "current_ratio": tower.current_ratio if is_unipols else None,
        "line_impedance_ohms": tower.line_impedance_ohms if is_unipols else None,
        "electrical_height_deg": tower.electrical_height_deg,
    }


def _json_only_fields(prediction: Prediction, found: Stub) -> Fields:
    """Return the bandwidth, and every stub that gives the target."""
    bandwidth = prediction.bandwidth_at(found.from_top_ft)
    exact = [
        script_output.stub_fields(each) | {"inductive": each.inductive}
        for each in prediction.exact_stubs
    ]
    for fields, option in zip(exact, prediction.stub_options, strict=False):  # a formula has none
        fields["above_ground_ft"] = option.height_ft
        fields["field_mv_m"] = option.field_mv_m
        fields["bandwidth_khz"] = option.band.width_khz
        fields["bandwidth_is_wider"] = not option.band.complete
    more: Fields = {"bandwidth_khz": bandwidth.width_khz, "q": bandwidth.q}
    if bandwidth.basis != "equation":
        more["bandwidth_is_wider"] = bandwidth.basis == "at least"
    return more | {"exact_stubs": exact}


def _write_printout(request: Request, formula: Formula, found: Stub) -> None:
    """Write the constants and the stub as UNIPOL prints them."""
    numbers = calculation(request.tower, formula)
    printout = Printout()
    printouts.print_constants(printout, numbers)
    printouts.print_stub(printout, numbers.find_stub(request.target_ohms) or found, formula)
    write_lines(printout.lines(1))


def _write_full_wave_table(request: Request, found: Stub, field_mv_m: float) -> None:
    place = request.lengths.stub(found.from_top_ft, request.tower.height_ft)
    write_lines([request.full_wave_heading(), "", f"Stub       {place}"])
    foretold = request.derived.first_stub.range
    span = RoundHeights(request.tower, request.lengths).span(foretold) if foretold else ""
    if span:
        print(f"Allow for  {span} above the ground")
    print(f"Impedance  {quantities.impedance_text(found.impedance_ohms)} ohms")
    print(f"Field      {field_mv_m:.0f} mV/m at 1 km for 1 kW")


def _first_stub_fields(derived: Derived, found: Stub) -> Fields:
    """Return the full-wave stub's range, and the tower's resonance. What is not known is None."""
    foretold = derived.first_stub.range
    resonance = derived.first_stub.resonance
    return {
        "reaches": bool(derived.prediction.exact_stubs),
        "swr": derived.prediction.swr_at(found),
        "stub_range_ft": list(foretold.range_ft) if foretold else None,
        "reach_chance": foretold.reach_chance if foretold else None,
        "widest_doubt": foretold.widest_doubt.value if foretold else None,
        "resonance_khz": resonance.khz if resonance else None,
        "beams_worth_ft": resonance.beams_worth_ft if resonance else None,
    }


def _as_columns(first_stub_fields: Fields) -> Fields:
    """Return those fields for CSV, where each end of the range needs a column."""
    columns = dict(first_stub_fields)
    least_ft, most_ft = columns.pop("stub_range_ft") or (None, None)
    return columns | {"stub_range_least_ft": least_ft, "stub_range_most_ft": most_ft}


def _findings(request: Request, found: Stub) -> list[Advice]:
    """Return what there is to say of the tower and this stub, under any model."""
    lengths = request.lengths
    findings: list[Advice] = []
    findings += prediction_findings(request.derived.prediction, found.from_top_ft, lengths)
    findings += face_slips(request.tower, lengths)
    with suppress(InputError):  # a formula can take a tower that the wire model cannot
        findings += resonance_findings(request.tower, found.from_top_ft, lengths)
    return findings


def _answer(request: Request) -> Stub:
    """Return the stub to print. With none for the target, the full-wave model gives its nearest."""
    prediction = request.derived.prediction
    if prediction.stub is not None or request.model != "full-wave":
        return stub_or_refusal(prediction, request.lengths)
    if prediction.exact_stubs:  # all are capacitive, and the range is about the lowest
        return prediction.exact_stubs[-1]
    return prediction.nearest_stub


def _no_stub_error(request: Request) -> InputError:
    """Return why the command fails, although it has printed the nearest answer."""
    text = f"No stub gives {request.target_ohms:g} ohms"
    if request.derived.prediction.exact_stubs:
        text += " with a positive reactance"
    text += " on the tower as described. The answer is the nearest."
    if request.arguments.save:
        text += " Nothing was saved."
    return InputError(text)


def _stub(request: Request) -> int:
    output_format = request.arguments.format
    request.say_readings_unused()
    prediction = request.derived.prediction
    found = _answer(request)
    findings = _findings(request, found)
    fields = _fields(request.tower, found)
    first_stub_fields: Fields = {}
    if request.model == "full-wave":
        design = move_stub(set_readings(request.design, ()), found.from_top_ft)
        described = Derived(design, request.lengths, request.target_ohms)
        fields |= signal_fields(described.signal.solution)
        first_stub_fields = _first_stub_fields(request.derived, found)
        foretold = first_stub_findings(described) + tower_resonance_findings(described)
        findings = warnings_first([*foretold, *findings, signal_finding(described)])
    if prediction.stub is not None:
        # Rounding must not lift the stub above the top of the skirt.
        saved_ft = max(round(found.from_top_ft, 3), request.tower.skirt_top_ft)
        request.save(move_stub(request.design, saved_ft))

    if output_format == "json":
        fields |= first_stub_fields | _json_only_fields(prediction, found)
        fields["warnings"] = script_output.warning_texts(findings)
        script_output.write_json(request.json_head() | fields)
    elif output_format == "csv":
        fields["model"] = request.model
        if first_stub_fields:
            fields |= _as_columns(first_stub_fields)
        script_output.write_csv_row(fields)
    elif request.model == "full-wave":
        _write_full_wave_table(request, found, fields["field_mv_m"])
    else:
        _write_printout(request, request.model, found)
    say_findings_for(output_format, findings)
    if prediction.stub is None:
        raise _no_stub_error(request)
    return 0


def run(arguments: argparse.Namespace) -> int:
    """Run the command, and return its exit status."""
    return run_on_tower(arguments, _stub)

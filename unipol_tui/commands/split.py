"""`unipol split`: the skirts, the capacitor and the stub that give a tall tower the most field."""

import argparse
from dataclasses import asdict

import numpy as np

from unipol_engine.split.arrangement import Arrangement
from unipol_engine.wire.radiation import pattern_mv_m
from unipol_tui.commands.shared import options, script_output
from unipol_tui.commands.shared.parser import Parser
from unipol_tui.commands.shared.request import Request, run_on_tower, with_options
from unipol_tui.commands.shared.script_output import Fields
from unipol_tui.commands.shared.text_output import (
    say_findings_for,
    write_lines,
)
from unipol_tui.commands.shared.tower_options import add_tower_options
from unipol_tui.design.edits import move_stub, take_skirts
from unipol_tui.design.fields import FIELDS
from unipol_tui.design.reading_edits import set_readings
from unipol_tui.jobs.match.skirt import skirt_findings
from unipol_tui.jobs.split.advice import (
    ELEVATIONS_DEG,
    comparison_table,
    split_findings,
    stale_readings_findings,
    verdict,
)
from unipol_tui.jobs.tower.prediction import tall_findings
from unipol_tui.jobs.tower.signal import signal_finding
from unipol_tui.render.findings import Advice, or_why
from unipol_tui.results.derived import Derived
from unipol_tui.results.skirt import tower_parts


def add_options(parser: Parser) -> None:
    """Declare the command's options."""
    add_tower_options(parser, "resistance_ohms", "power_watts")
    parser.add_argument("--save", metavar="DESIGN", help="Write the best arrangement as a design.")
    options.add_format(parser)
    parser.usual_options += [
        "--frequency",
        "--height",
        "--resistance",
        "--power",
        "--units",
        "--save",
        "--format",
    ]


def _arrangement_fields(option: Arrangement) -> Fields:
    """Return what CSV and JSON share of one arrangement of skirts."""
    tower = option.tower
    return {
        "skirt_top_ft": tower.skirt_top_ft,
        "upper_skirt_ft": tower.upper_skirt_ft,
        "upper_pf": tower.upper_pf if tower.upper_skirt_ft else None,
        "stub_ft": option.stub_ft,
        **script_output.impedance_fields(option.solution.impedance_ohms),
        "field_mv_m": option.field_mv_m,
        "sideband_vswr": option.sidebands.vswr,
    }


def _json_fields(option: Arrangement) -> Fields:
    """Return an arrangement's fields, with its field at each elevation."""
    fields_mv_m = pattern_mv_m(option.solution, np.array(ELEVATIONS_DEG, dtype=float)).tolist()
    pattern = [
        {"elevation_deg": degrees, "field_mv_m": field}
        for degrees, field in zip(ELEVATIONS_DEG, fields_mv_m, strict=True)
    ]
    return {**_arrangement_fields(option), "pattern": pattern}


def _capacitor_fields(derived: Derived) -> Fields:
    """Return the figures of a design's upper capacitor, as `sbnet design` has them; or nulls."""
    part = None
    capacitor = None
    if derived.design.described_tower.upper_skirt_ft:
        part = next(each for each in tower_parts(derived) if each.kind == "upper-capacitor")
        capacitor = derived.split.capacitor
    return {
        "upper_peak_volts": part.peak_volts if part else None,
        "upper_rms_amps": part.rms_amps if part else None,
        "upper_low_pf": capacitor.low_pf if capacitor else None,
        "upper_high_pf": capacitor.high_pf if capacitor else None,
    }


def _as_predicted(derived: Derived, option: Arrangement) -> Derived:
    """Return the results of the design with these skirts, and with no readings."""
    return Derived(set_readings(take_skirts(derived.design, option), ()), derived.lengths)


def _findings(derived: Derived, best: Derived) -> list[Advice]:
    """Return the verdict, and then what there is to say of the arrangement that it leaves."""
    tower = best.design.described_tower
    findings: list[Advice] = [verdict(derived.split.search, derived.design.network.resistance_ohms)]
    findings += tall_findings(tower, derived.lengths)
    findings.append(signal_finding(best))
    findings += split_findings(best)
    if tower.upper_skirt_ft:
        findings += or_why("No ratings", derived.lengths, lambda: skirt_findings(best))
    return findings


def _write_table(request: Request, derived: Derived) -> None:
    """Write the tower as it was beside the best arrangements."""
    search = derived.split.search
    columns = {"Before": search.before}
    if search.single is not None and search.best is search.single:
        columns["One skirt"] = search.single
    if search.split is not None:
        columns["Best split"] = search.split
    write_lines(
        [request.full_wave_heading(), "", *comparison_table(columns, request.lengths).lines(), ""]
    )


def _split(request: Request) -> int:
    request.check_target_fits_a_design()
    output_format = request.arguments.format
    design = with_options(request.full_wave_design(), request.arguments, [FIELDS["power_watts"]])
    if not request.has_stub:
        design = move_stub(design, Derived(design).prediction.nearest_stub.from_top_ft)
    derived = Derived(design, request.lengths)
    search = derived.split.search
    best = take_skirts(design, search.best)
    predicted = _as_predicted(derived, search.best)
    findings = [*_findings(derived, predicted), *stale_readings_findings(design, best)]
    request.save(best)

    # Scripts get the best split even where it gains nothing, and `gains` tells them which.
    shown = search.split or search.best
    if shown is not search.best:
        predicted = _as_predicted(derived, shown)
    more = {**_capacitor_fields(predicted), "gains": search.split_gains}
    if output_format == "json":
        head = {"model": design.model, "tower": asdict(request.tower)}
        others = {
            "before": _json_fields(search.before),
            "one_skirt": _json_fields(search.single) if search.single else None,
            "warnings": script_output.warning_texts(findings),
        }
        script_output.write_json(head | _json_fields(shown) | more | others)
    elif output_format == "csv":
        row = _arrangement_fields(shown) | more | {"field_before_mv_m": search.before.field_mv_m}
        script_output.write_csv_row(row)
    else:
        _write_table(request, derived)
    say_findings_for(output_format, findings)
    return 0


def run(arguments: argparse.Namespace) -> int:
    """Run the command, and return its exit status."""
    return run_on_tower(arguments, _split)

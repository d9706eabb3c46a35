"""`unipol detune`: the part and the skirt that keep a neighbouring tower from re-radiating."""

import argparse
import textwrap
from dataclasses import asdict

from unipol_engine.detuning.null import PartSetting
from unipol_tui.commands.shared import options, script_output
from unipol_tui.commands.shared.parser import Parser
from unipol_tui.commands.shared.request import Request, run_on_tower, with_options
from unipol_tui.commands.shared.script_output import Fields
from unipol_tui.commands.shared.text_output import (
    LINE_WIDTH,
    say_findings_for,
    write_lines,
)
from unipol_tui.commands.shared.tower_options import add_tower_options
from unipol_tui.design.document import Design
from unipol_tui.design.edits import set_field, take_skirt
from unipol_tui.design.fields import DETUNE_FIELDS, FIELDS
from unipol_tui.design.job_kinds import job_of
from unipol_tui.jobs.detune.advice import detune_findings, summary
from unipol_tui.jobs.detune.charts import setting_chart
from unipol_tui.jobs.tower.description import headline
from unipol_tui.render.ascii import to_ascii
from unipol_tui.render.character_plot import draw_chart
from unipol_tui.results.derived import Derived

_STATION_FIELDS = (*DETUNE_FIELDS, FIELDS["power_watts"])
_PLOT_COLUMNS = 78
_PLOT_ROWS = 15
_LABEL_WIDTH = 16


def add_options(parser: Parser) -> None:
    """Declare the command's options."""
    parser.purpose += (
        " TOWER is the neighbour, and --frequency the station's. Without --skirt-top, the skirt's "
        "length is chosen too."
    )
    add_tower_options(parser)
    options.add_fields(parser.add_argument_group("the station"), _STATION_FIELDS)
    parser.add_argument(
        "--best-skirt", action="store_true", help="Choose the skirt even if TOWER has one."
    )
    parser.add_argument("--save", metavar="DESIGN", help="Write the job as a design, for a report.")
    options.add_format(parser)
    parser.usual_options += [
        "--frequency",
        "--height",
        "--side",
        "--skirt-top",
        "--distance",
        "--power",
        "--directional",
        "--save",
        "--format",
    ]


def _has_skirt(request: Request) -> bool:
    """Return whether a saved neighbour, the tower or --skirt-top says how long the skirt is."""
    is_saved_neighbour = not job_of(request.design).is_fed
    return is_saved_neighbour or request.tower.skirt_top_ft > 0 or "skirt_top" in request.arguments


def _neighbour(request: Request) -> Design:
    """Return the job's design, with the skirt that was given or else the best one."""
    design = with_options(request.full_wave_design(), request.arguments, _STATION_FIELDS)
    design = set_field(design, "kind", "neighbour")
    design = set_field(design, "service", "am")
    results = Derived(design).detune
    if _has_skirt(request) and not request.arguments.best_skirt:
        return take_skirt(design, results.detuning)
    return take_skirt(design, results.with_best_skirt)


def _part_fields(setting: PartSetting | None, prefix: str = "") -> Fields:
    """Return a setting as a capacitor and as an inductor. What it is not is None."""
    return {
        f"{prefix}capacitor_pf": setting.capacitor_pf if setting else None,
        f"{prefix}inductor_uh": setting.inductor_uh if setting else None,
    }


def _fields(derived: Derived) -> Fields:
    """Return what CSV and JSON share. Whatever is not known, or does not apply, is None."""
    results = derived.detune
    detuning = results.detuning
    stress = results.stress
    rule = results.rule
    order = detuning.order
    before, after = results.patterns or (None, None)
    return {
        **_part_fields(detuning.best),
        "reduction_db": detuning.reduction_db,
        "sideband_reduction_db": detuning.sideband_reduction_db,
        "skirt_top_ft": detuning.tower.skirt_top_ft,
        "skirt_ft": detuning.skirt_ft,
        **_part_fields(order.low, "order_low_"),
        **_part_fields(order.high, "order_high_"),
        "order_fixed_inductor_uh": order.fixed_coil.inductor_uh if order.fixed_coil else None,
        **_part_fields(detuning.worst, "worst_"),
        "worst_reduction_db": detuning.reduction_db_at(detuning.worst),
        **_part_fields(detuning.greatest_current, "greatest_current_"),
        "greatest_current_reduction_db": detuning.reduction_db_at(detuning.greatest_current),
        "distortion_before_db": before.distortion_db if before else None,
        "distortion_after_db": after.distortion_db if after else None,
        "rms_volts": stress.rms_volts if stress else None,
        "rms_amps": stress.rms_amps if stress else None,
        "most_peak_volts": stress.most_peak_volts if stress else None,
        "most_rms_amps": stress.most_rms_amps if stress else None,
        "study_asked_for": rule.asks_for_study if rule else None,
    }


def _write_table(derived: Derived) -> None:
    """Write the summary, and a plot of the reduction against the part's setting."""
    print(f"Detuning a neighbour: {headline(derived.design.described_tower, derived.lengths)}\n")
    indent = " " * _LABEL_WIDTH
    for what, value in summary(derived):
        label = what.ljust(_LABEL_WIDTH)
        print(textwrap.fill(value, LINE_WIDTH, initial_indent=label, subsequent_indent=indent))
    chart = setting_chart(derived)
    plot = draw_chart(chart, _PLOT_COLUMNS, _PLOT_ROWS, ascii_only=True)
    lines = [line.rstrip() for line in to_ascii(str(plot)).splitlines()]
    write_lines(["", chart.title, *lines, ""])


def _detune(request: Request) -> int:
    output_format = request.arguments.format
    design = _neighbour(request)
    derived = Derived(design, request.lengths)
    findings = detune_findings(derived)
    fields = _fields(derived)
    request.save(design)
    if output_format == "json":
        head = {"model": design.model, "tower": asdict(design.described_tower)}
        station = asdict(design.station) | {"power_watts": design.power_watts}
        warnings = script_output.warning_texts(findings)
        script_output.write_json(head | {"station": station} | fields | {"warnings": warnings})
    elif output_format == "csv":
        script_output.write_csv_row(fields)
    else:
        _write_table(derived)
    say_findings_for(output_format, findings)
    return 0


def run(arguments: argparse.Namespace) -> int:
    """Run the command, and return its exit status."""
    return run_on_tower(arguments, _detune)

"""`unipol detune`: the part and the skirt that keep a neighbouring tower from re-radiating."""

import argparse
import textwrap
from dataclasses import asdict

from unipol_engine.detuning.null import PartSetting
from unipol_tui.commands.shared import options, output
from unipol_tui.commands.shared.common import Parser, add_format, write_lines
from unipol_tui.commands.shared.line_mode import say_findings
from unipol_tui.commands.shared.request import Request, run_on_tower, with_options
from unipol_tui.commands.shared.tower_options import add_tower_options
from unipol_tui.commands.split import full_wave_design
from unipol_tui.design.document import Design
from unipol_tui.design.edits import set_field, take_skirt
from unipol_tui.design.fields import DETUNE_FIELDS, FIELDS
from unipol_tui.jobs.detune.advice import detune_findings, summary
from unipol_tui.jobs.detune.charts import setting_chart
from unipol_tui.jobs.tower.description import headline
from unipol_tui.render.ascii import to_ascii
from unipol_tui.render.character_plot import draw_chart
from unipol_tui.results.derived import Derived

_STATION_FIELDS = (*DETUNE_FIELDS, FIELDS["power_watts"])
_PLOT_SIZE = 78, 15
_LABEL_WIDTH = 16


def add_options(parser: Parser) -> None:
    parser.description = (
        f"{parser.description}\n\nTOWER is the neighbour, and --frequency the station's. "
        "Without --skirt-top, the\nskirt's length is chosen too."
    )
    add_tower_options(parser)
    options.add_fields(parser.add_argument_group("the station"), _STATION_FIELDS)
    parser.add_argument(
        "--best-skirt", action="store_true", help="choose the skirt even if TOWER has one"
    )
    parser.add_argument("--save", metavar="DESIGN", help="write the job as a design, for a report")
    add_format(parser)


def _neighbour(request: Request) -> Design:
    """The job's design, with the skirt that was given or else the best one."""
    arguments = request.arguments
    has_skirt = request.design.kind == "neighbour" or request.tower.skirt_top_ft > 0
    has_skirt = has_skirt or options.text_of(arguments, "skirt-top") is not None
    design = with_options(full_wave_design(request), arguments, _STATION_FIELDS)
    design = set_field(set_field(design, "kind", "neighbour"), "service", "am")
    results = Derived(design).detune
    if has_skirt and not arguments.best_skirt:
        return take_skirt(design, results.detuning)
    return take_skirt(design, results.with_best_skirt)


def _part_fields(setting: PartSetting | None, prefix: str = "") -> dict[str, float | None]:
    return {
        f"{prefix}capacitor_pf": setting.capacitor_pf if setting else None,
        f"{prefix}inductor_uh": setting.inductor_uh if setting else None,
    }


def _fields(derived: Derived) -> dict[str, object]:
    """Whatever is not known, or does not apply, is None."""
    results = derived.detune
    detuning, stress, rule = results.detuning, results.stress, results.rule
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
    print(f"Detuning a neighbour: {headline(derived.design.described_tower, derived.lengths)}\n")
    for what, value in summary(derived):
        label, indent = what.ljust(_LABEL_WIDTH), " " * _LABEL_WIDTH
        print(textwrap.fill(value, 79, initial_indent=label, subsequent_indent=indent))
    chart = setting_chart(derived)
    plot = draw_chart(chart, *_PLOT_SIZE, ascii_only=True)
    lines = [line.rstrip() for line in to_ascii(str(plot)).splitlines()]
    write_lines(["", chart.title, *lines, ""])


def _detune(request: Request) -> int:
    form, design = request.arguments.format, _neighbour(request)
    derived = Derived(design, request.lengths)
    findings, fields = detune_findings(derived), _fields(derived)
    request.save(design)
    if form == "json":
        head = {"model": design.model, "tower": asdict(design.described_tower)}
        station = asdict(design.station) | {"power_watts": design.power_watts}
        warnings = output.warning_texts(findings)
        output.write_json(head | {"station": station} | fields | {"warnings": warnings})
    elif form == "csv":
        output.write_csv(list(fields), [list(fields.values())])
    else:
        _write_table(derived)
    say_findings(finding for finding in findings if finding.warning or form == "table")
    return 0


def run(arguments: argparse.Namespace) -> int:
    return run_on_tower(arguments, _detune)

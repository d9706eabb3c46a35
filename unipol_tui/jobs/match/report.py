"""The tuning unit: its schematic and parts, how it retunes, and how well it matches."""

from typing import get_args

import numpy as np

from unipol_engine import InputError
from unipol_engine.network.job import PAPER_VSWR_LIMIT
from unipol_engine.network.networks import Line
from unipol_engine.tower import feet_per_degree
from unipol_tui.jobs.match.advice import loads_remark
from unipol_tui.jobs.match.built import loads_table, settings_table
from unipol_tui.jobs.match.charts import channel_chart, marked_vswr
from unipol_tui.jobs.match.network import DIGITAL_VSWR_LIMITS, channel_points, within
from unipol_tui.jobs.match.parts import parts_findings
from unipol_tui.jobs.match.ranking import reason
from unipol_tui.jobs.match.ratings import ratings_listing
from unipol_tui.jobs.match.skirt import skirt_findings
from unipol_tui.jobs.match.unit import gamma_omega_findings, name_of, unit_findings
from unipol_tui.jobs.shared import load_basis
from unipol_tui.quantities import impedance_text
from unipol_tui.render.document import (
    Beside,
    Block,
    Circuit,
    Figure,
    Item,
    Listing,
    Plot,
    Section,
    Smith,
)
from unipol_tui.render.finding_kinds import FindingKind
from unipol_tui.render.findings import Note, or_why
from unipol_tui.render.tables import Table, vswr_text
from unipol_tui.results.derived import Derived
from unipol_tui.results.loads import CHANNEL_OFFSETS_KHZ
from unipol_tui.results.skirt import TowerPartKind

_SMITH_POINTS = 41


def _line_notes(derived: Derived) -> list[Note]:
    khz = derived.match.network.carrier_khz
    return [
        Note(
            "Line",
            f"{line.impedance_ohms:g} ohms, {line.length_deg:.4g} degrees at {khz:.10g} kHz: "
            f"{derived.lengths.place(line.length_deg * feet_per_degree(khz))} times the cable's "
            "velocity factor. Its loss and ratings are not worked out.",
        )
        for line in derived.match.network.elements
        if isinstance(line, Line)
    ]


def _unit_blocks(derived: Derived) -> list[Block]:
    design, match = derived.design, derived.match
    name = name_of(match.unit)
    circuit = Circuit(match.network, match.job.load.carrier_ohms, match.job.is_am)
    blocks: list[Block] = [Figure(f"{name[0].upper()}{name[1:]}.", circuit)]
    blocks.append(ratings_listing(derived))
    blocks += _line_notes(derived)
    if design.best_network and not design.built:
        blocks.append(Note("Why this network", reason(match.ranking[0])))
    blocks += parts_findings(match.unit)
    for finding in skirt_findings(derived):
        if not finding.warning and finding.kind not in get_args(TowerPartKind):  # the table has it
            blocks.append(finding)
    return blocks


def unit_section(derived: Derived) -> Section:
    blocks = or_why("There is no network", derived.lengths, lambda: _unit_blocks(derived))
    return Section("The tuning unit", blocks, load_basis(derived))


def _has_unit(derived: Derived) -> bool:
    """If not, `unit_section` has said why."""
    try:
        return bool(derived.match.figures)
    except InputError:
        return False


def _retuning(derived: Derived) -> list[Item]:
    match = derived.match
    table = settings_table(match.settings, match.job)
    if not table.rows:
        return []
    return [Listing("Settings within the parts' ranges, the smallest move first.", table)]


def _loads_listing(derived: Derived) -> Listing:
    caption = f"The parts as now set, on each load. {loads_remark(derived)}".strip()
    return Listing(caption, loads_table(derived.match.on_each_load))


def built_section(derived: Derived) -> Section:
    blocks: list[Item] = []
    if derived.design.built and _has_unit(derived):
        blocks += or_why("No settings", derived.lengths, lambda: _retuning(derived))
        blocks.append(_loads_listing(derived))
    return Section("Retuning the parts as built", blocks, load_basis(derived))


def _smith(derived: Derived) -> Figure:
    job = derived.match.job
    khz = np.linspace(job.load.low_khz, job.load.high_khz, _SMITH_POINTS)
    load_ohms = job.sweep.impedance_at(khz)
    input_ohms = derived.match.network.input_impedance(khz, load_ohms, job.losses)
    limit = marked_vswr(job)
    caption = f"Smith chart, in ohms, from {khz[0]:.10g} kHz (L) to {khz[-1]:.10g} kHz (H)."
    return Figure(caption, Smith(load_ohms, input_ohms, job.resistance_ohms, limit))


def _impedances_listing(derived: Derived) -> Listing:
    load, response = derived.match.job.load, derived.match.figures.response
    points = (
        (load.low_khz, load.low_ohms, response.low.input_ohms, response.low.vswr),
        (load.carrier_khz, load.carrier_ohms, response.carrier_ohms, response.carrier_vswr),
        (load.high_khz, load.high_ohms, response.high.input_ohms, response.high.vswr),
    )
    rows: list[tuple[str, ...]] = [
        (f"{khz:.10g}", impedance_text(load_ohms), impedance_text(input_ohms), vswr_text(ratio))
        for khz, load_ohms, input_ohms, ratio in points
    ]
    caption = f"The {derived.design.load} load, and the unit's input, in ohms."
    return Listing(caption, Table(("kHz", "load", "input", "VSWR"), rows))


def _channel_items(derived: Derived) -> list[Item]:
    def verdict(ratio: float, limit: float | None) -> str:
        return "-" if limit is None else f"{'ok' if within(ratio, limit) else 'OVER'} ({limit})"

    points = channel_points(
        derived.match.network, derived.match.job.sweep, derived.match.job.losses
    )
    rows: list[tuple[str, ...]] = [
        (
            f"+/-{offset_khz}",
            f"{low:.2f}",
            f"{high:.2f}",
            verdict(max(low, high), PAPER_VSWR_LIMIT),
            verdict(max(low, high), DIGITAL_VSWR_LIMITS.get(offset_khz)),
        )
        for offset_khz, low, high in points
    ]
    table = Table(("kHz", "low", "high", "paper", "digital AM"), rows)
    items: list[Item] = [Listing("VSWR across the channel, and its limits.", table)] if rows else []
    if len(points) < len(CHANNEL_OFFSETS_KHZ):
        items.append(f"The load is not known at +/-{CHANNEL_OFFSETS_KHZ[len(points)]} kHz.")
    return items


def _match_findings(derived: Derived) -> list[Item]:
    job = derived.match.job
    notes = [
        note for note in unit_findings(derived.match.figures) if note.kind != FindingKind.CHANNEL
    ]
    if not job.is_am:
        notes += gamma_omega_findings(job, derived.match.practice)
    return [note for note in notes if not note.warning]


def match_section(derived: Derived) -> Section:
    if not _has_unit(derived):
        return Section("The match", [])

    def vswr_figure() -> list[Item]:
        return [Figure("VSWR at the unit's input.", Plot(channel_chart(derived), "kHz", "VSWR"))]

    lengths, impedances = derived.lengths, _impedances_listing(derived)
    blocks: list[Block] = [
        Beside(or_why("No plot", lengths, vswr_figure), [_smith(derived)]),
        Beside(_channel_items(derived), [impedances]) if derived.match.job.is_am else impedances,
        *or_why("No further figures", lengths, lambda: _match_findings(derived)),
    ]
    return Section("The match", blocks, load_basis(derived))

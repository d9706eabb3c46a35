"""The ranking in words: why the first is first, and what each further part buys."""

from collections.abc import Sequence

from unipol_engine.network.assessment import DRIFT_PERCENT, Fault
from unipol_engine.network.job import Job
from unipol_engine.network.ranking import Ranked
from unipol_engine.network.unit import Unit
from unipol_engine.network.weights import Merit
from unipol_tui.jobs.match.parts import plain, rated_kv
from unipol_tui.jobs.match.unit import bandwidth_cell, name_of, value_text
from unipol_tui.render.finding_kinds import FindingKind
from unipol_tui.render.findings import Finding
from unipol_tui.render.tables import Table, figure, vswr_text

_FAULT_NAMES: dict[Fault, str] = {
    "carrier": "no match",
    "vswr": "high VSWR",
    "lopsided": "lopsided sidebands",
    "loss": "high loss",
    "drift": "critical tuning",
    "impractical": "an impractical part",
    "voltage": "too high a voltage",
    "current": "too high a current",
    "heat": "too much heat",
}
_MOST_MERITS = 3


def _count(number: int, noun: str) -> str:
    return f"1 {noun}" if number == 1 else f"{number} {noun}s"


def _merit(merit: Merit, unit: Unit, rival_unit: Unit) -> str:
    own, rival = unit.figures, rival_unit.figures
    match merit:
        case "vswr":
            where = "" if own.job.is_am else f" at +/-{own.job.load.offset_khz:.6g} kHz"
            return f"VSWR {vswr_text(own.worst_vswr)}{where} against {vswr_text(rival.worst_vswr)}"
        case "loss":
            return f"efficiency {own.efficiency:.1%} against {rival.efficiency:.1%}"
        case "symmetry":
            return f"sidebands {own.imbalance_db:.1f} dB apart against {rival.imbalance_db:.1f}"
        case "voltage":
            volts = rated_kv(unit.order_peak_volts), rated_kv(rival_unit.order_peak_volts)
            return "parts for {} against {}".format(*volts)
        case "drift":
            ratios = figure(own.drift_vswr), figure(rival.drift_vswr)
            return f"VSWR {ratios[0]} with a part {DRIFT_PERCENT:g}% off against {ratios[1]}"
        case "parts":
            return f"{_count(len(own.parts), 'part')} against {len(rival.parts)}"


def _merits(ranked: Ranked, merits: Sequence[Merit]) -> str:
    if ranked.rival is None:
        return ""
    return "; ".join(_merit(merit, ranked.unit, ranked.rival) for merit in merits[:_MOST_MERITS])


def _first_reason(ranked: Ranked) -> str:
    figures, job = ranked.figures, ranked.unit.job
    if not ranked.buildable:
        return "None can be built; this one comes nearest."
    if ranked.standing == "compromise":
        text = "None is good enough; this one weighs up best."
        if ranked.rival and ranked.buys:
            text += f" Beside {name_of(ranked.rival)} it has {_merits(ranked, ranked.buys)}."
        return text
    text = f"The simplest that is good enough: {_count(ranked.part_count, 'part')}, VSWR"
    if job.is_am:
        return f"{text} {vswr_text(figures.worst_vswr)} at worst, within {job.vswr_limit:g}."
    return f"{text} {vswr_text(figures.response.carrier_vswr)}."


def reason(ranked: Ranked) -> str:
    """Why this network stands where it does."""
    if ranked.standing in ("simplest", "compromise"):
        return _first_reason(ranked)
    assert ranked.rival is not None
    costs = list(ranked.costs)
    if ranked.standing == "upgrade":
        more = ranked.part_count - len(ranked.rival.network.parts)
        gains: list[Merit] = ["vswr", *(merit for merit in ranked.buys if merit != "vswr")]
        verb = "buys" if more == 1 else "buy"
        text = f"{_count(more, 'more part')} than {name_of(ranked.rival)} "
        text += f"{verb} {_merits(ranked, gains)}."
        costs = [merit for merit in costs if merit != "parts"]
    elif ranked.buys:
        text = f"Beside the first it has {_merits(ranked, ranked.buys)}."
    else:
        text = "It gains nothing on the first."
    if costs:
        text += f" The price: {_merits(ranked, costs)}."
    if ranked.warnings:
        text += f" It has {', '.join(_FAULT_NAMES[fault] for fault in ranked.warnings)}."
    return text


def _verdict(ranked: Ranked) -> str:
    if not ranked.buildable:
        return "can't build"
    return "poor" if ranked.warnings else "good"


def ranking_table(ranking: Sequence[Ranked]) -> Table:
    """A row for each unit, of its real parts. It fits 68 columns."""
    is_am = ranking[0].unit.job.is_am
    rows: list[tuple[str, ...]] = []
    for rank, ranked in enumerate(ranking, 1):
        figures = ranked.figures
        if is_am:
            match = [vswr_text(figures.worst_vswr)]
        else:
            match = [vswr_text(figures.response.carrier_vswr), bandwidth_cell(figures.bandwidth)]
        loss, kv = f"{1 - figures.efficiency:.1%}", plain(ranked.unit.order_peak_volts / 1e3)
        cells = name_of(ranked.unit), str(ranked.part_count), *match, loss, kv, _verdict(ranked)
        rows.append((str(rank), *cells))
    band = () if is_am else ("2:1 kHz",)
    return Table(("#", "network", "parts", "VSWR", *band, "loss", "kV", "quality"), rows)


def ranking_key(job: Job) -> str:
    """What the table's headings mean."""
    if job.is_am:
        first = "VSWR is the worst of the carrier and the sidebands."
    else:
        first = "2:1 kHz is the bandwidth."
    trimmers = "These are the parts to order, with any coils that trim a fixed capacitor."
    return f"{trimmers} {first} kV is the highest rating that a part needs."


def ranking_findings(ranking: Sequence[Ranked]) -> list[Finding]:
    """Why the first is first, and then what each upgrade buys."""
    first = ranking[0]
    findings = [Finding(FindingKind.FIRST_NETWORK, f"First: {name_of(first.unit)}", reason(first))]
    for rank, each in enumerate(ranking, 1):
        if each.standing == "upgrade":
            title = f"Number {rank}: {name_of(each.unit)}"
            findings.append(Finding(FindingKind.UPGRADE, title, reason(each)))
    return findings


def near_match_text(unit: Unit) -> str:
    """For a unit whose ideal network has one part or none."""
    ratio = vswr_text(unit.figures.response.carrier_vswr)
    if not unit.network.parts:
        return f"No part is needed: the carrier's VSWR is {ratio} as it is."
    values = " and ".join(value_text(part) for part in unit.network.parts)
    return f"One arm is enough: a {name_of(unit)} ({values}) gives VSWR {ratio}."

"""The ranking in words: why the first is first, and what each further part buys."""

from collections.abc import Sequence

from unipol_engine.network.assessment import DRIFT_PERCENT, Fault, Merit
from unipol_engine.network.job import Job
from unipol_engine.network.ranking import Ranked
from unipol_engine.network.unit import Unit
from unipol_tui.jobs.match.parts import rated_kv, round_figure
from unipol_tui.jobs.match.unit import bandwidth_cell, name_of, value_text
from unipol_tui.render.finding_kinds import FindingKind
from unipol_tui.render.findings import Finding
from unipol_tui.render.tables import Table, figure, vswr_text

FAULT_NAMES: dict[Fault, str] = {
    "carrier": "no match",
    "vswr": "high VSWR",
    "lopsided": "lopsided sidebands",
    "loss": "high loss",
    "drift": "critical tuning",
    "impractical": "an impractical part",
    "voltage": "too high a voltage",
    "current": "too high a current",
    "heat": "too much heat",
    "cover": "no good setting for a frequency to cover",
}
_MOST_MERITS = 3


def _count(number: int, noun: str) -> str:
    """Return a number with its noun, as in "1 part" or "2 parts"."""
    return f"1 {noun}" if number == 1 else f"{number} {noun}s"


def _merit(merit: Merit, unit: Unit, rival_unit: Unit) -> str:
    """Return one figure of a unit against the same figure of its rival."""
    own = unit.figures
    rival = rival_unit.figures
    match merit:
        case "vswr":
            where = "" if own.job.is_am else f" at +/-{own.job.load.offset_khz:.6g} kHz"
            return f"VSWR {vswr_text(own.worst_vswr)}{where} against {vswr_text(rival.worst_vswr)}"
        case "loss":
            return f"efficiency {own.efficiency:.1%} against {rival.efficiency:.1%}"
        case "symmetry":
            return f"sidebands {own.imbalance_db:.1f} dB apart against {rival.imbalance_db:.1f}"
        case "voltage":
            own_kv = rated_kv(unit.order_peak_volts)
            return f"parts for {own_kv} against {rated_kv(rival_unit.order_peak_volts)}"
        case "drift":
            return (
                f"VSWR {figure(own.drift_vswr)} with a part {DRIFT_PERCENT:g}% off against "
                f"{figure(rival.drift_vswr)}"
            )
        case "parts":
            return f"{_count(len(own.parts), 'part')} against {len(rival.parts)}"


def _merits(ranked: Ranked, merits: Sequence[Merit]) -> str:
    """Return the first few of these figures, each against the rival's."""
    if ranked.rival is None:
        return ""
    return "; ".join(_merit(merit, ranked.unit, ranked.rival) for merit in merits[:_MOST_MERITS])


def _first_reason(ranked: Ranked) -> str:
    """Return why the first network of the ranking is first."""
    figures = ranked.figures
    job = ranked.unit.job
    if not ranked.buildable:
        return "None can be built; this one comes nearest."
    if ranked.standing == "compromise" and ranked.warnings == ("cover",):
        return "None is good enough at every frequency; this is the simplest that misses fewest."
    if ranked.standing == "compromise":
        text = "None is good enough; this one weighs up best."
        if ranked.rival and ranked.buys:
            text += f" Beside {name_of(ranked.rival)} it has {_merits(ranked, ranked.buys)}."
        return text
    text = f"The simplest that is good enough: {_count(ranked.part_count, 'part')}, VSWR"
    if job.cover:
        text = text.replace("good enough", "good enough at every frequency")
    if job.is_am:
        return f"{text} {vswr_text(figures.worst_vswr)} at worst, within {job.vswr_limit:g}."
    return f"{text} {vswr_text(figures.response.carrier_vswr)}."


def reason(ranked: Ranked) -> str:
    """Return why this network stands where it does in the ranking."""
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
        text += f" It has {', '.join(FAULT_NAMES[fault] for fault in ranked.warnings)}."
    return text


def _quality(ranked: Ranked) -> str:
    """Return a network's cell in the column of quality."""
    if not ranked.buildable:
        return "can't build"
    return "poor" if ranked.warnings else "good"


def ranking_table(ranking: Sequence[Ranked]) -> Table:
    """Return a row for each unit, with the figures of its real parts. It fits 68 columns."""
    is_am = ranking[0].unit.job.is_am
    rows: list[tuple[str, ...]] = []
    for rank, ranked in enumerate(ranking, 1):
        figures = ranked.figures
        cells = [str(rank), name_of(ranked.unit), str(ranked.part_count)]
        if is_am:
            cells.append(vswr_text(figures.worst_vswr))
        else:
            cells.append(vswr_text(figures.response.carrier_vswr))
            cells.append(bandwidth_cell(figures.bandwidth))
        cells.append(f"{1 - figures.efficiency:.1%}")
        cells.append(round_figure(ranked.unit.order_peak_volts / 1e3))
        cells.append(_quality(ranked))
        rows.append(tuple(cells))
    band = () if is_am else ("2:1 kHz",)
    return Table(("#", "network", "parts", "VSWR", *band, "loss", "kV", "quality"), rows)


def ranking_key(job: Job) -> str:
    """Return what the headings of `ranking_table` mean."""
    if job.is_am:
        first = "VSWR is the worst of the carrier and the sidebands."
    else:
        first = "2:1 kHz is the bandwidth."
    trimmers = "These are the parts to order, with any coils that trim a fixed capacitor."
    return f"{trimmers} {first} kV is the highest rating that a part needs."


def ranking_findings(ranking: Sequence[Ranked]) -> list[Finding]:
    """Return why the first is first, and then what each upgrade buys."""
    first = ranking[0]
    findings = [Finding(FindingKind.FIRST_NETWORK, f"First: {name_of(first.unit)}", reason(first))]
    for rank, each in enumerate(ranking, 1):
        if each.standing == "upgrade":
            title = f"Number {rank}: {name_of(each.unit)}"
            findings.append(Finding(FindingKind.UPGRADE, title, reason(each)))
    return findings


def near_match_text(unit: Unit) -> str:
    """Return how little is needed, for a unit whose ideal network has one part or none."""
    ratio = vswr_text(unit.figures.response.carrier_vswr)
    if not unit.network.parts:
        return f"No part is needed: the carrier's VSWR is {ratio} as it is."
    values = " and ".join(value_text(part) for part in unit.network.parts)
    return f"One arm is enough: a {name_of(unit)} ({values}) gives VSWR {ratio}."

"""The one table of ratings: every part of the unit, the feed, and all that is on the tower."""

from unipol_engine.network.circuit import Nameplate
from unipol_engine.network.orders import Item, PartsList
from unipol_tui.jobs.match.parts import kind_text, rated_amps, rated_kv, round_figure
from unipol_tui.jobs.match.unit import value_text
from unipol_tui.render.document import Listing
from unipol_tui.render.tables import Table, figure
from unipol_tui.results.derived import Derived
from unipol_tui.results.skirt import TowerPart, tower_parts
from unipol_tui.units import Lengths

_Row = tuple[str, ...]
_HEADINGS = ("part", "what", "", "peak across", "to ground", "RMS", "heat")
_NONE = "-"


def _borne_kv(volts: float) -> str:
    return f"{figure(volts / 1e3)} kV"


def _borne_amps(amps: float) -> str:
    return f"{figure(amps)} A"


def _rated_cells(plate: Nameplate) -> _Row:
    """Return a nameplate's cells, from "peak across" to "heat", which is not rated."""
    across = rated_kv(plate.peak_volts)
    return across, rated_kv(plate.peak_volts_to_ground), rated_amps(plate.rms_amps), ""


def _unit_part_rows(item: Item, is_built: bool) -> list[_Row]:
    """Return a part's rows: its own ratings if it is on hand, those it needs, and what it bears."""
    part = item.part
    where = "shunt" if part.shunt else "series"
    if part.adjustable:
        where += f", at {value_text(part)}"
    borne = (
        _borne_kv(item.peak_volts),
        _borne_kv(item.peak_volts_to_ground),
        _borne_amps(item.rms_amps),
        f"{figure(item.watts)} W",
    )
    needed = _rated_cells(item.nameplate)
    if not is_built:
        return [
            (part.name, kind_text(part, item.nameplate), "needs", *needed),
            ("", where, "bears", *borne),
        ]
    return [
        (part.name, kind_text(part, part.nameplate), "has", *_rated_cells(part.nameplate)),
        ("", where, "needs", *needed),
        ("", "", "bears", *borne),
    ]


def _feed_rows(parts: PartsList) -> list[_Row]:
    feed = parts.feed
    return [
        ("feed", "bowl insulator", "needs", _NONE, rated_kv(feed.order_peak_volts), _NONE, ""),
        ("", "", "bears", _NONE, _borne_kv(feed.peak_volts), _borne_amps(feed.rms_amps), ""),
    ]


def _tower_part_rows(part: TowerPart, lengths: Lengths) -> list[_Row]:
    """Return the rows of the stand-offs, or of a capacitor that has one end on the mast."""
    needed = rated_kv(part.order_peak_volts)
    borne = _borne_kv(part.peak_volts)
    if part.pf is None or part.span_pf is None or part.rms_amps is None:
        place = f"{lengths.place(part.above_ground_ft)} up" if part.above_ground_ft else "the foot"
        return [
            (part.name, "stand-offs", "needs", _NONE, needed, _NONE, ""),
            ("", f"most at {place}", "bears", _NONE, borne, _NONE, ""),
        ]
    least_pf, most_pf = part.span_pf
    kind = f"{round_figure(least_pf)}-{round_figure(most_pf)} pF variable"
    return [
        (part.name, kind, "needs", needed, needed, rated_amps(part.order_rms_amps), ""),
        (
            "",
            f"at {round_figure(part.pf)} pF",
            "bears",
            borne,
            borne,
            _borne_amps(part.rms_amps),
            "",
        ),
    ]


def ratings_listing(derived: Derived) -> Listing:
    """Return the table of what each thing bears, what it needs, and what a part on hand has."""
    unit = derived.match.unit
    rows: list[_Row] = []
    for item in unit.parts.items:
        rows += _unit_part_rows(item, unit.is_built)
    rows += _feed_rows(unit.parts)
    for part in tower_parts(derived):
        rows += _tower_part_rows(part, derived.lengths)
    caption = "Parts to order. Order what each needs, which is what it bears with the margins."
    if unit.is_built:
        caption = (
            "Parts as built. Each bears the worse of its present and its advised setting, and "
            "needs that with the margins."
        )
    if any(setting.is_rated for setting in unit.covering):
        caption += " Each figure is the worst among the frequencies that are covered."
    tower = derived.design.tower
    if tower and tower.upper_skirt_ft:
        caption += (
            " The stand-offs' rating is for both skirts, and for their end insulators too. There "
            "is one upper C in all."
        )
    return Listing(caption, Table(_HEADINGS, rows))

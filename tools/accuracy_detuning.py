"""Detuning and the split skirt, against nec2c on simulated lattices."""

from collections.abc import Sequence

from tools.accuracy_figures import Figures, table
from tools.lattices import DetuningRow, detuning_rows, site_rows, split_rows

_GOOD_NULL_DB = 20


def _null_cells(name: str, rows: Sequence[DetuningRow]) -> list[str]:
    """Return the table's row for one kind of lattice."""
    apart_pf = [row.nec_pf - row.our_pf for row in rows]
    return [
        f"{name} ({len(rows)})",
        f"{min(apart_pf):+.0f} to {max(apart_pf):+.0f}",
        str(sum(row.nec_db_at_ours >= _GOOD_NULL_DB for row in rows)),
        f"{min(row.nec_db_at_ours for row in rows):.0f} dB",
        str(sum(row.order_holds_nec for row in rows)),
    ]


def _worst_share(pairs: Sequence[tuple[float, float]]) -> float:
    """Return the greatest error in pairs of (our value, nec2c's), as a share of nec2c's."""
    return max(abs(ours / theirs - 1) for ours, theirs in pairs)


def detuning() -> Figures:
    """Return the figures that compare our nulls, patterns and splits with nec2c's."""
    nulls = detuning_rows()
    sites = site_rows()
    splits = split_rows()
    null_table = table(
        [
            _null_cells("Legs and rungs", [row for row in nulls if not row.braced]),
            _null_cells("With diagonals too", [row for row in nulls if row.braced]),
        ],
        "Lattices",
        "nec2c's null less ours, pF",
        f"{_GOOD_NULL_DB} dB down at our setting",
        "The least",
        "The range to order holds its null",
    )
    return {
        "nulls": null_table,
        "sites": len(sites),
        "site_db": max(abs(row.our_before_db - row.nec_before_db) for row in sites),
        "sites_held": sum(r.our_least_db <= r.nec_before_db <= r.our_most_db for r in sites),
        "site_volts": _worst_share([(row.our_volts, row.nec_volts) for row in sites]),
        "site_amps": _worst_share([(row.our_amps, row.nec_amps) for row in sites]),
        "splits": len(splits),
        "split_mv": _worst_share([(row.our_mv_m, row.nec_mv_m) for row in splits]),
        "split_volts": _worst_share([(row.our_volts, row.nec_volts) for row in splits]),
        "split_amps": _worst_share([(row.our_amps, row.nec_amps) for row in splits]),
    }

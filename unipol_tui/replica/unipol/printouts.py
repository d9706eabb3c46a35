"""UNIPOL's results, laid out as the paper prints them."""

import numpy as np

from unipol_engine import Tower, solve_stubs
from unipol_engine.arrays import Complexes, Floats
from unipol_engine.tower import Stub
from unipol_engine.unipol.calculation import Calculation
from unipol_engine.unipol.impedance import Formula
from unipol_engine.unipol.stubs import resistance_reach
from unipol_tui.replica.printout import CORRECTED_BANNER, Printout, fixed

_MOST_DECIMALS = 4
_SAME_KHZ = 1e-7


def _begin(out: Printout, model: Formula) -> None:
    """Print the blank line before a result, and a banner if it is not the 1985 model's."""
    out.add("")
    if model == "corrected":
        out.add(CORRECTED_BANNER, "")


def print_constants(out: Printout, numbers: Calculation) -> None:
    """Print the two figures of the tower that do not depend on the stub."""
    out.add(
        "",
        f"CURRENT TRANSFORMATION RATIO IS {numbers.current_ratio:.3f}",
        "",
        f"CHARACTERISTIC IMPEDANCE OF TRANSMISSION LINE IS {numbers.line_impedance_ohms:.3f} OHMS",
    )


def print_no_stub(out: Printout, tower: Tower, resistance_ohms: float, model: Formula) -> None:
    """Say that no stub gives this resistance, and what the tower can reach."""
    least_stub, most_stub = resistance_reach(tower, model=model)
    least = least_stub.impedance_ohms.real
    most = most_stub.impedance_ohms.real
    # The search takes only inductive points, so a capacitive one may still give the resistance.
    only = " WITH POSITIVE REACTANCE" if solve_stubs(tower, resistance_ohms, model=model) else ""
    out.add(
        "",
        f"NO STUB POSITION GIVES {resistance_ohms:.3f} OHMS{only}",
        f"THIS TOWER CAN REACH {least:z.3f} TO {most:.3f} OHMS. THE NEAREST POINT IS :",
    )


def print_stub(out: Printout, stub: Stub, model: Formula) -> None:
    """Print a stub's impedance and its place."""
    _begin(out, model)
    out.add(
        "DRIVE POINT IMPEDANCE",
        f"  RESISTANCE{fixed(stub.impedance_ohms.real, 12, 3)} OHMS",
        f"  REACTANCE {fixed(stub.impedance_ohms.imag, 12, 3)} OHMS",
        "",
        f"DISTANCE OF STUB FROM TOP OF TOWER {stub.from_top_ft:.3f} FEET",
    )


def _impedance_columns(ohms: complex) -> str:
    ohms = complex(ohms)  # numpy's own numbers are slower to format
    return fixed(ohms.real, 14, 3) + fixed(ohms.imag, 14, 3)


def _decimals_for(khz: Floats) -> int:
    """Return the fewest decimals that show these frequencies. The paper's "700." has none."""
    for decimals in range(_MOST_DECIMALS):
        if np.allclose(khz, khz.round(decimals), rtol=0, atol=_SAME_KHZ):
            return decimals
    return _MOST_DECIMALS


def print_sweep(out: Printout, tower: Tower, khz: Floats, ohms: Complexes, model: Formula) -> None:
    """Print the table of impedance against frequency. The carrier's row is its key row."""
    decimals = _decimals_for(khz)

    def line(row: int) -> str:
        return fixed(float(khz[row]), 12, decimals) + _impedance_columns(ohms[row])

    carrier_rows = np.flatnonzero(abs(khz - tower.frequency_khz) < _SAME_KHZ)
    key_row = int(carrier_rows[0]) if carrier_rows.size else None
    heading = f"{'FREQUENCY':>12}{'RESISTANCE':>14}{'REACTANCE':>14}"
    _begin(out, model)
    with out.table(heading, "", key_row=key_row):
        out.add_rows(len(khz), line)


def print_profile(
    out: Printout, tower: Tower, stubs_ft: Floats, ohms: Complexes, model: Formula
) -> None:
    """Print the table of impedance against the stub's place."""

    def line(row: int) -> str:
        distances = fixed(stubs_ft[row], 11, 3) + fixed(tower.height_ft - stubs_ft[row], 12, 3)
        return distances + _impedance_columns(ohms[row])

    _begin(out, model)
    with out.table(
        f"{'DISTANCE OF STUB FROM':>23}{'RESISTANCE':>14}{'REACTANCE':>14}",
        f"{'TOP':>11}{'BOTTOM':>12}",
        "",
    ):
        out.add_rows(len(stubs_ft), line)

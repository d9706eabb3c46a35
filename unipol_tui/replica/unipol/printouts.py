"""UNIPOL's results, laid out as the paper prints them."""

import numpy as np

from unipol_engine import Tower, solve_stubs
from unipol_engine.arrays import Complexes, Floats
from unipol_engine.tower import Stub
from unipol_engine.unipol.calculation import Calculation
from unipol_engine.unipol.impedance import Formula
from unipol_engine.unipol.stubs import resistance_reach
from unipol_tui.replica.printout import CORRECTED_BANNER, Printout, fixed


def _begin(out: Printout, model: Formula) -> None:
    out.add("", *((CORRECTED_BANNER, "") if model == "corrected" else ()))


def print_constants(out: Printout, numbers: Calculation) -> None:
    out.add(
        "",
        f"CURRENT TRANSFORMATION RATIO IS {numbers.current_ratio:.3f}",
        "",
        f"CHARACTERISTIC IMPEDANCE OF TRANSMISSION LINE IS {numbers.line_impedance_ohms:.3f} OHMS",
    )


def print_no_stub(out: Printout, tower: Tower, resistance_ohms: float, model: Formula) -> None:
    least, most = (stub.impedance_ohms.real for stub in resistance_reach(tower, model=model))
    only = " WITH POSITIVE REACTANCE" if solve_stubs(tower, resistance_ohms, model=model) else ""
    out.add(
        "",
        f"NO STUB POSITION GIVES {resistance_ohms:.3f} OHMS{only}",
        f"THIS TOWER CAN REACH {least:z.3f} TO {most:.3f} OHMS. THE NEAREST POINT IS :",
    )


def print_stub(out: Printout, stub: Stub, model: Formula) -> None:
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


def print_sweep(out: Printout, tower: Tower, khz: Floats, ohms: Complexes, model: Formula) -> None:
    # The paper's "700." has no decimals; finer steps get as many as tell the rows apart.
    decimals = next((n for n in range(4) if np.allclose(khz, khz.round(n), 0, 1e-7)), 4)
    _begin(out, model)
    carrier = np.flatnonzero(abs(khz - tower.frequency_khz) < 1e-7)
    heading = f"{'FREQUENCY':>12}{'RESISTANCE':>14}{'REACTANCE':>14}"
    with out.table(heading, "", key_row=int(carrier[0]) if carrier.size else None):
        out.add_rows(
            len(khz),
            lambda row: fixed(float(khz[row]), 12, decimals) + _impedance_columns(ohms[row]),
        )


def print_profile(
    out: Printout, tower: Tower, stubs_ft: Floats, ohms: Complexes, model: Formula
) -> None:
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

"""SBNET's tables, laid out as the paper prints them."""

from collections.abc import Sequence
from typing import NamedTuple

from unipol_engine import SidebandLoad
from unipol_engine.network.networks import Mode, Network, Part, numbered_part
from unipol_engine.network.scan import SCANNED_MODES
from unipol_engine.network.sidebands import Response, Sideband, current_phase_deg
from unipol_engine.network.synthesis import angle_of
from unipol_tui.replica.printout import Printout, fixed

CORRECTED_LOAD_BANNER = "*** LOAD FROM THE CORRECTED MODEL, NOT THE 1985 RESULT ***"
NO_BALANCE = "NO {} GIVES EQUAL SIDEBAND POWERS. THE NEAREST IS :"
NO_SERIES = "NO SERIES NETWORK HELPS THIS LOAD. THE BEST IS THE NETWORK WITHOUT ONE :"
_TITLES: dict[Mode, str] = {
    "sb": "SIDEBAND MODE",
    "line": "LINE MODE",
    "tee": "TEE NETWORK MODE",
    "rp": "RP NETWORK MODE",
    "tee-line": "TEE/LINE NETWORK MODE",
    "pi": "PI NETWORK MODE",
}


class Row(NamedTuple):
    network: Network
    response: Response
    starred: bool = False


def print_title(out: Printout, mode: Mode) -> None:
    out.add("", _TITLES[mode])


def print_parallel_form(out: Printout, load: SidebandLoad) -> None:
    out.add("", f"{'FREQ(KHZ.)':>12}" + "".join(f"{n:>12}" for n in ("Ra", "Xa", "Rp", "Xp")))
    for khz, ohms in zip(load.frequencies_khz, load.impedances_ohms, strict=True):
        square = abs(ohms) ** 2
        series = "".join(fixed(n, 12, 2) for n in (khz, ohms.real, ohms.imag, square / ohms.real))
        out.add(series + (fixed(square / ohms.imag, 12, 2) if ohms.imag else f"{'OPEN':>12}"))


def print_table(out: Printout, load: SidebandLoad, rows: Sequence[Row]) -> None:
    """All of `rows` have the series network, or none has."""
    mode = rows[0].network.spec.mode
    series = numbered_part(rows[0].network, 4) is not None
    first = "LENGTH" if mode == "line" else "PHASE"
    with out.table(
        "",
        f"{first:>10}      INPUT Z      SB POWER   RATIO  SB VSWR   SB DB"
        + ("       C4     L5" if series else "   SB FFS"),
        "    (DEG.)      (HI/LO)       (HI/LO) (POWERS) (HI/LO) (HI/LO)"
        + ("     (PF)   (UH)" if series else "  (HI/LO)"),
    ):
        for row in rows:
            _print_row(out, load, row, series)


def _print_row(out: Printout, load: SidebandLoad, row: Row, series: bool) -> None:
    mode = row.network.spec.mode
    out.add("")
    if mode == "rp":
        out.add(f"NETWORK {row.network.spec.solution}")
    out.add(*_sideband_lines(row, load, series))
    if mode in ("sb", "line", "tee-line"):
        carrier_vswr = fixed(row.response.carrier_vswr, 8, 2)
        out.add(f"{'CARRIER':>10}{_impedance(row.response.carrier_ohms)}{'':18}{carrier_vswr}")
    out.add(*(_total_inductance(row.network) if series else _part_lines(row.network)))


def _impedance(ohms: complex) -> str:
    return fixed(ohms.real, 9, 2) + fixed(ohms.imag, 9, 2)


def _sideband_lines(row: Row, load: SidebandLoad, series: bool) -> tuple[str, str]:
    network, response, starred = row

    def columns(sideband: Sideband, ratio: str) -> str:
        return (
            f"{_impedance(sideband.input_ohms)}{fixed(sideband.power_watts, 10, 2)}{ratio:>8}"
            f"{fixed(sideband.vswr, 8, 2)}{fixed(sideband.level_db, 8, 2)}"
            + ("" if series else fixed(sideband.field_ratio, 9, 2))
        )

    chosen = network.spec.mode in SCANNED_MODES
    angle_deg = angle_of(network.spec) if chosen else current_phase_deg(network, load)
    angle = f"{'* ' if starred else ''}{angle_deg:z.3f}"
    high = f"{angle:>10}{columns(response.high, fixed(response.power_ratio, 8, 2))}"
    if series:
        capacitor, coil = network.parts[:2]
        high += fixed(capacitor.value, 9, 1) + fixed(coil.value, 7, 1)
    return high, f"{'':10}{columns(response.low, '')}"


def _role(part: Part) -> str:
    return {1: "INPUT", 2: "OUTPUT"}.get(part.number, "SHUNT" if part.shunt else "SERIES")


def _part_lines(network: Network) -> tuple[str, ...]:
    if not network.parts:
        return ()
    values, reactances = "", ""
    for part in network.parts:
        values += f"  {_role(part)} ({part.name})={fixed(part.value, 9, 1)} {part.unit.upper()}"
        reactances += f"({fixed(part.reactance_ohms, 14, 3).strip()})".rjust(
            len(values) - len(reactances)
        )
    return "", values, reactances


def _total_inductance(network: Network) -> tuple[str, ...]:
    """L5 and a series input coil next to it can be one coil."""
    coils = [network.parts[1]]
    following = network.elements[2] if len(network.elements) > 2 else None
    if isinstance(following, Part) and following.is_coil and not following.shunt:
        coils.insert(0, following)
    names = "+".join(coil.name for coil in coils)
    return (f"  TOTAL INDUCTANCE REQUIRED ({names}) : {sum(c.value for c in coils):.1f} UH",)

"""The stub's move in words, and the frequencies to read."""

from __future__ import annotations

from typing import TYPE_CHECKING

from unipol_tui.quantities import impedance_text
from unipol_tui.render.tables import figure
from unipol_tui.units import Lengths

if TYPE_CHECKING:  # the fit is slow to load, and a design with no readings never needs it
    from unipol_engine.tuning.move import StubMove
    from unipol_engine.tuning.tune import Tuning

# A slope shows clearly over this share of the carrier on each side.
_BESIDE_SHARE = 0.025


def distance_text(up_ft: float, lengths: Lengths) -> str:
    """Return a move's size and direction, such as "4.8 ft up"."""
    direction = "up" if up_ft > 0 else "down"
    return f"{lengths.place(abs(up_ft))} {direction}"


def move_title(move: StubMove, lengths: Lengths) -> str:
    """Return the instruction in a few words: how far to move the stub, or to leave it."""
    if move.matched:
        what = "the omega match gives" if move.matched.hookup.omega_pf else "it gives"
        return f"Leave the stub: {what} an SWR of {move.matched.shown_swr:.3g}"
    if move.stays:
        return f"Leave the stub: it is within {lengths.place(abs(move.up_ft))} of the best place"
    return f"Move the stub {distance_text(move.up_ft, lengths)}"


def place_text(move: StubMove, height_ft: float, lengths: Lengths) -> str:
    """Return where a move ends, from both ends of the tower, with its range."""
    stub_ft = move.stub.from_top_ft
    highest = lengths.up_digits(move.range_ft[0], height_ft)
    lowest = lengths.up_digits(move.range_ft[1], height_ft)
    return (
        f"{lengths.up(stub_ft, height_ft)} above the ground ({lengths.place(stub_ft)} from "
        f"the top); range {lowest} to {highest} {lengths.unit}"
    )


def _expect_text(move: StubMove, tuning: Tuning) -> str:
    """Return what the feed should read after the move, with its likely error."""
    ohms = move.stub.impedance_ohms
    errors = move.errors_ohms
    hookup = tuning.points[-1].hookup
    if errors.real > tuning.target_ohms or errors.imag > abs(ohms):
        return "" if move.stays else "What it will read there is not known: read it."
    where = "" if hookup.at_feed else " at the feed"
    text = f"Expect {impedance_text(ohms)} ohms{where} "
    text += f"(R +/-{errors.real:.1f}, X +/-{errors.imag:.0f})"
    if hookup.capacitor_pf and move.series_pf:
        text += f", and the dip near {figure(move.series_pf)} pF"
        if hookup.omega_pf:
            text += " with the omega capacitor off"
    return f"{text}."


def _matched_text(move: StubMove, tuning: Tuning, lengths: Lengths) -> str:
    """Return where a stub with a good SWR is, and behind an omega match, what it gives itself."""
    assert move.matched is not None
    place = lengths.stub(tuning.outlook.last_stub_ft, tuning.tower.height_ft)
    text = f"It can stay {place}."
    if move.matched.hookup.omega_pf:
        text += f" The tap itself gives about {impedance_text(move.stub.impedance_ohms, 0)} ohms."
        if move.stub.impedance_ohms.real < tuning.target_ohms:
            text += " The two capacitors can trim the rest."
        else:
            text += " The omega capacitor can only raise that resistance, so it is no help here."
    return text


def move_text(move: StubMove, tuning: Tuning, lengths: Lengths) -> str:
    """Return the sentences that go under `move_title`."""
    if move.matched:
        return _matched_text(move, tuning, lengths)
    start = "That is" if move.stays else "To"
    place = place_text(move, tuning.tower.height_ft, lengths)
    return f"{start} {place}. {_expect_text(move, tuning)}".rstrip()


def frequencies_to_read_khz(carrier_khz: float) -> tuple[float, float, float]:
    """Return a round step below the carrier, the carrier, and the same step above it."""
    beside_khz = float(f"{_BESIDE_SHARE * carrier_khz:.1g}")
    return carrier_khz - beside_khz, carrier_khz, carrier_khz + beside_khz

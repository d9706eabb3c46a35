"""What several jobs share: the marks of a plot, impedance by frequency, and the rated power."""

from collections.abc import Iterable

import numpy as np

from unipol_engine import Sweep
from unipol_engine.arrays import Complexes, Floats
from unipol_tui.render.chart import FREQUENCY_LABEL, Chart, Curve, impedance_chart
from unipol_tui.results.derived import Derived
from unipol_tui.results.rating import Rating

_MOST_MEASURED_MARKS = 24


def marks_of(label: str, marker: str, points: Iterable[tuple[float, float]]) -> list[Curve]:
    x, y = np.reshape(list(points), (-1, 2)).T
    return [Curve(label, x, y, "marks", marker)] if len(x) else []


def both_parts(label: str, marker: str, x: float, ohms: complex) -> list[Curve]:
    return marks_of(label, marker, [(x, ohms.real), (x, ohms.imag)])


def read_marks(x: Floats, ohms: Complexes) -> list[Curve]:
    resistances, reactances = (zip(x, part, strict=True) for part in (ohms.real, ohms.imag))
    return marks_of("R as read", "r", resistances) + marks_of("X as read", "x", reactances)


def impedance_by_frequency(
    derived: Derived, sweep: Sweep, measured: Sweep | None, title: str
) -> Chart:
    carrier_khz, khz, ohms = (
        derived.design.frequency_khz,
        sweep.frequencies_khz,
        sweep.impedances_ohms,
    )
    marks = both_parts("at the carrier", "●", carrier_khz, complex(sweep.impedance_at(carrier_khz)))
    if measured:
        distances_khz = abs(measured.frequencies_khz - carrier_khz)
        # Close in on a narrow measurement, so that its points can be told apart.
        near = abs(khz - carrier_khz) <= max(
            1.5 * distances_khz.max(), derived.design.offset_khz, 5
        )
        khz, ohms = khz[near], ohms[near]
        shown = np.flatnonzero(distances_khz <= abs(khz - carrier_khz).max())
        shown = shown[:: len(shown) // _MOST_MEASURED_MARKS + 1]
        marks += read_marks(measured.frequencies_khz[shown], measured.impedances_ohms[shown])
    return impedance_chart(title, khz, ohms, *marks, x_label=FREQUENCY_LABEL)


def rating_text(rating: Rating) -> str:
    if not rating.modulation_percent:
        return f"{rating.power_watts:g} W"
    return f"{rating.power_watts:g} W and {rating.modulation_percent:g}% peaks"


def load_basis(derived: Derived) -> str:
    """The mark of a section whose figures all follow from the design's load."""
    return f"calculated for the {derived.design.load} load"

"""The numbers of a UNIPOL printout, in the 1985 computer's arithmetic or in double precision."""

from functools import cached_property
from itertools import accumulate
from typing import Any

import numpy as np

from unipol_engine.arrays import Complexes, Floats
from unipol_engine.tower import (
    FOLD_COUNT,
    LIGHT_M_PER_S,
    METRES_PER_FOOT,
    METRES_PER_INCH,
    CrossSection,
    Stub,
    Tower,
)
from unipol_engine.unipol.arithmetic import machine, rounded, rounded_sum
from unipol_engine.unipol.impedance import Formula, loop_impedance, two_mode_ohms
from unipol_engine.unipol.stubs import find_stub, nearest_stub, walk_down

# Rows at a time: the formula's many temporaries then stay in the processor's cache.
_BATCH = 8192


class Calculation:
    """In double precision."""

    def __init__(self, tower: Tower, model: Formula) -> None:
        self.tower, self.model = tower, model

    @property
    def current_ratio(self) -> float:
        return self.tower.current_ratio

    @property
    def line_impedance_ohms(self) -> float:
        return self.tower.line_impedance_ohms

    def find_stub(self, resistance_ohms: float) -> Stub | None:
        return find_stub(self.tower, resistance_ohms, model=self.model)

    def nearest_stub(self, resistance_ohms: float) -> Stub:
        stub_ft = nearest_stub(self.tower, resistance_ohms, model=self.model).from_top_ft
        carrier_khz = np.array([self.tower.frequency_khz])
        return Stub(stub_ft, complex(self.sweep(stub_ft, carrier_khz, walked=True)[0]))

    def sweep(self, stub_ft: float, khz: Floats, *, walked: bool) -> Complexes:
        """`walked` says that the position is from `find_stub`, and was not typed."""
        return two_mode_ohms(self.tower, stub_ft, khz, self.model)

    def profile(self, stubs_ft: Floats) -> Complexes:
        return two_mode_ohms(self.tower, stubs_ft, self.tower.frequency_khz, self.model)


class MachineCalculation(Calculation):
    """As the 1985 computer did it. Where that would divide by zero, double precision answers."""

    @cached_property
    def _section_m(self) -> CrossSection:
        inches = (self.tower.side_in, self.tower.spacing_in, self.tower.radius_in)
        return CrossSection(self.tower.folds, *(machine(each) * METRES_PER_INCH for each in inches))

    @property
    def current_ratio(self) -> float:
        return float(self._section_m.current_ratio)

    @property
    def line_impedance_ohms(self) -> float:
        return float(self._section_m.line_impedance_ohms)

    def _formula_ohms(self, stub_m: Any, khz: Any) -> Any:
        """The formula that `StubResponse` multiplies out, with 1985's order of operations."""
        tower, section = self.tower, self._section_m
        height_m = machine(tower.height_ft) * METRES_PER_FOOT
        omega = 2 * np.pi * (1000 * machine(khz))
        k = omega / LIGHT_M_PER_S
        loop = loop_impedance(k * height_m, section.tower_radius, height_m, "1985")
        sin = np.sin(k * height_m)
        r, x = loop.real / (sin * sin), loop.imag / (sin * sin)
        m = section.current_ratio / FOLD_COUNT
        ya = 1 / ((1 + m) * (1 + m) * (r + tower.loss_ohms + 1j * x))
        yt = 1 / (1j * (section.line_impedance_ohms / FOLD_COUNT * np.tan(k * (height_m - stub_m))))
        zs = 1j * (omega * (machine(tower.inductance_uh) * 1e-6))
        shared = m * ya - yt
        return 1 / (yt + ya - shared * shared * zs / (1 + (yt + m * m * ya) * zs))

    def _ohms(self, stub_ft: float | Floats, khz: float | Floats, *, walked: bool) -> Complexes:
        """One of `stub_ft` and `khz` is an array."""
        ohms = two_mode_ohms(self.tower, stub_ft, khz, "1985")
        # The walk's position is already a number of that computer's, in metres.
        metres = stub_ft * METRES_PER_FOOT if walked else machine(stub_ft) * METRES_PER_FOOT
        for start in range(0, len(ohms), _BATCH):
            rows = slice(start, start + _BATCH)
            batch = (machine(each[rows] if np.ndim(each) else each) for each in (metres, khz))  # type: ignore[index]
            with np.errstate(all="ignore"):
                printed = np.asarray(self._formula_ohms(*batch))
            np.copyto(ohms[rows], printed, where=np.isfinite(printed))
        return ohms

    def find_stub(self, resistance_ohms: float) -> Stub | None:
        return walk_down(
            self.tower,
            resistance_ohms,
            "1985",
            lambda ft: self._ohms(ft, self.tower.frequency_khz, walked=True),
            lambda terms: np.array(list(accumulate(rounded(terms).tolist(), rounded_sum))),
        )

    def sweep(self, stub_ft: float, khz: Floats, *, walked: bool) -> Complexes:
        return self._ohms(stub_ft, khz, walked=walked)

    def profile(self, stubs_ft: Floats) -> Complexes:
        return self._ohms(stubs_ft, self.tower.frequency_khz, walked=False)


def calculation(tower: Tower, model: Formula, *, double: bool = False) -> Calculation:
    """What a printout uses: the 1985 arithmetic for the 1985 model, unless `double`."""
    kind = MachineCalculation if model == "1985" and not double else Calculation
    return kind(tower, model)

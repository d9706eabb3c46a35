"""The numbers of a UNIPOL printout, in the 1985 computer's arithmetic or in double precision."""

from itertools import accumulate
from typing import Any, NamedTuple

import numpy as np

from unipol_engine.arrays import Complexes, Floats
from unipol_engine.caching import cached_property
from unipol_engine.tower import (
    FOLD_COUNT,
    METRES_PER_FOOT,
    METRES_PER_INCH,
    UNIPOL_LIGHT_M_PER_S,
    CrossSection,
    Stub,
    Tower,
)
from unipol_engine.unipol.arithmetic import machine, rounded, rounded_sum
from unipol_engine.unipol.impedance import Formula, check_range, loop_impedance, two_mode_ohms
from unipol_engine.unipol.stubs import find_stub, nearest_stub, walk_down

# So many rows at a time are enough to spread the cost of a call, and few enough to bound memory.
_BATCH = 40_000


class Calculation:
    """The numbers of one tower's printout, in double precision. Stubs are in feet from the top."""

    def __init__(self, tower: Tower, model: Formula) -> None:
        self.tower = tower
        self.model = model

    @property
    def current_ratio(self) -> float:
        """The printed CURRENT TRANSFORMATION RATIO."""
        return self.tower.current_ratio

    @property
    def line_impedance_ohms(self) -> float:
        """The printed CHARACTERISTIC IMPEDANCE OF TRANSMISSION LINE."""
        return self.tower.line_impedance_ohms

    def find_stub(self, resistance_ohms: float) -> Stub | None:
        """Return the stub at which UNIPOL's walk down the tower stops, or None if it finds none."""
        return find_stub(self.tower, resistance_ohms, model=self.model)

    def nearest_stub(self, resistance_ohms: float) -> Stub:
        """Return the stub that comes nearest to the resistance, for when `find_stub` finds none."""
        stub_ft = nearest_stub(self.tower, resistance_ohms, model=self.model).from_top_ft
        carrier_khz = np.array([self.tower.frequency_khz])
        return Stub(stub_ft, complex(self.sweep(stub_ft, carrier_khz, walked=True)[0]))

    def sweep(self, stub_ft: float, khz: Floats, *, walked: bool) -> Complexes:
        """Return the impedance in ohms at each frequency, with the stub in one place.

        `walked` says that the position came from `find_stub`, and was not typed. The 1985
        arithmetic rounds a typed position once more.
        """
        return two_mode_ohms(self.tower, stub_ft, khz, self.model)

    def profile(self, stubs_ft: Floats) -> Complexes:
        """Return the impedance in ohms with the stub at each place, at the tower's frequency."""
        return two_mode_ohms(self.tower, stubs_ft, self.tower.frequency_khz, self.model)


class _FrequencyTerms(NamedTuple):
    """The terms of the two-mode formula that the stub leaves alone, in the 1985 arithmetic.

    In order, they are k, m, Z0, Ya and Zs of docs/reference/model-1985.md.
    """

    wavenumber: Any
    ratio_per_fold: Any
    line_ohms: Any
    antenna_siemens: Any
    strap_ohms: Any


def _machine_running_sum(terms: Floats) -> Floats:
    """Return the running sum of positive terms, rounded at each step as in 1985."""
    sums = accumulate(rounded(terms).tolist(), rounded_sum)
    return np.array(list(sums))


class MachineCalculation(Calculation):
    """The numbers of one tower's printout, as the 1985 computer worked them out.

    Where that computer would have divided by zero, the double-precision value is given.
    """

    @property
    def current_ratio(self) -> float:
        return float(self._section_m.current_ratio)

    @property
    def line_impedance_ohms(self) -> float:
        return float(self._section_m.line_impedance_ohms)

    def find_stub(self, resistance_ohms: float) -> Stub | None:
        def ohms_at(stubs_ft: Floats) -> Complexes:
            return self._ohms(stubs_ft, self.tower.frequency_khz, walked=True)

        return walk_down(self.tower, resistance_ohms, "1985", ohms_at, _machine_running_sum)

    def sweep(self, stub_ft: float, khz: Floats, *, walked: bool) -> Complexes:
        return self._ohms(stub_ft, khz, walked=walked)

    def profile(self, stubs_ft: Floats) -> Complexes:
        return self._ohms(stubs_ft, self.tower.frequency_khz, walked=False)

    @cached_property
    def _section_m(self) -> CrossSection:
        return CrossSection(
            folds=self.tower.folds,
            side=machine(self.tower.side_in) * METRES_PER_INCH,
            spacing=machine(self.tower.spacing_in) * METRES_PER_INCH,
            fold_radius=machine(self.tower.radius_in) * METRES_PER_INCH,
        )

    @cached_property
    def _height_m(self) -> Any:
        return machine(self.tower.height_ft) * METRES_PER_FOOT

    @cached_property
    def _carrier_terms(self) -> _FrequencyTerms:
        return self._terms_at(self.tower.frequency_khz)

    def _terms_at(self, khz: float | Floats) -> _FrequencyTerms:
        """Return the formula's terms at these frequencies.

        Ya = 1 / ((1 + m)^2 (R + Rg + jX)), where R + jX is the monopole's base impedance and Rg
        is the loss. Zs = j omega L.
        """
        section = self._section_m
        height_m = self._height_m
        omega = 2 * np.pi * (1000 * machine(khz))
        k = omega / UNIPOL_LIGHT_M_PER_S
        loop_ohms = loop_impedance(k * height_m, section.tower_radius, height_m, "1985")
        sin = np.sin(k * height_m)
        r = loop_ohms.real / (sin * sin)
        x = loop_ohms.imag / (sin * sin)
        m = section.current_ratio / FOLD_COUNT
        ya = 1 / ((1 + m) * (1 + m) * (r + self.tower.loss_ohms + 1j * x))
        zs = 1j * (omega * (machine(self.tower.inductance_uh) * 1e-6))
        return _FrequencyTerms(k, m, section.line_impedance_ohms, ya, zs)

    def _formula_ohms(self, stub_m: Any, khz: Floats) -> Any:
        """Return the formula of `impedance.stub_response`, with 1985's order of operations."""
        if len(khz) == 1 and khz[0] == self.tower.frequency_khz:
            k, m, z0, ya, zs = self._carrier_terms
        else:
            k, m, z0, ya, zs = self._terms_at(khz)
        yt = 1 / (1j * (z0 / FOLD_COUNT * np.tan(k * (self._height_m - stub_m))))
        shared = m * ya - yt
        return 1 / (yt + ya - shared * shared * zs / (1 + (yt + m * m * ya) * zs))

    def _ohms(self, stub_ft: float | Floats, khz: float | Floats, *, walked: bool) -> Complexes:
        """Return the impedances at many stubs and one frequency, or at one stub and many."""
        stubs_ft = np.atleast_1d(stub_ft)
        all_khz = np.atleast_1d(khz)
        check_range(self.tower, stubs_ft, all_khz, "1985")
        if walked:  # the walk's position is already a number of that computer's, in metres
            stubs_m = machine(stubs_ft * METRES_PER_FOOT)
        else:
            stubs_m = machine(stubs_ft) * METRES_PER_FOOT

        ohms = np.empty(np.broadcast(stubs_ft, all_khz).size, dtype=complex)
        with np.errstate(all="ignore"):
            for start in range(0, len(ohms), _BATCH):
                rows = slice(start, start + _BATCH)
                batch_m = stubs_m[rows] if len(stubs_m) > 1 else stubs_m
                batch_khz = all_khz[rows] if len(all_khz) > 1 else all_khz
                ohms[rows] = self._formula_ohms(batch_m, batch_khz)

        undefined = ~np.isfinite(ohms)
        if undefined.any():
            ohms[undefined] = two_mode_ohms(self.tower, stubs_ft, all_khz, "1985")[undefined]
        return ohms


def calculation(tower: Tower, model: Formula, *, double: bool = False) -> Calculation:
    """Return the calculation for a printout.

    The 1985 model gets the 1985 arithmetic, unless `double` asks for double precision.
    """
    if model == "1985" and not double:
        return MachineCalculation(tower, model)
    return Calculation(tower, model)

"""The three models of a tower, and the questions that any of them can answer.

The "1985" and "corrected" models are the two-mode formula in unipol/, with and without UNIPOL's
typing slip. The "full-wave" model is the solver in wire/.
"""

from typing import Literal, NamedTuple, Protocol, overload

import numpy as np

from unipol_engine.arrays import Complexes, Floats
from unipol_engine.checks import check_choice
from unipol_engine.tower import Stub, Tower
from unipol_engine.unipol import impedance, stubs

Model = Literal["1985", "corrected", "full-wave"]
MODELS: tuple[Model, ...] = ("1985", "corrected", "full-wave")
_PROFILE_STUBS = 200


class Predictor(Protocol):
    """One tower under one model.

    A stub is placed in feet from the top, and stubs are sought at the tower's own frequency.
    """

    @property
    def frequency_range_khz(self) -> tuple[float, float]:
        """The lowest and the highest frequency at which the model can describe the tower."""

    def __hash__(self) -> int: ...

    def ohms(self, stub_ft: float | Floats, frequency_khz: float | Floats) -> Complexes:
        """Return R + jX at the feed. Arrays of stubs and of frequencies broadcast together."""

    def profile(self) -> tuple[Floats, Complexes]:
        """Return stub positions that are close enough together to plot, and their impedances."""

    def solve_stubs(self, resistance_ohms: float) -> list[Stub]:
        """Return every stub that gives the resistance, from the top down."""

    def find_stub(self, resistance_ohms: float) -> Stub | None:
        """Return the highest inductive stub that gives the resistance, or None."""

    def reach(self) -> tuple[Stub, Stub]:
        """Return the stubs that give the least and the greatest resistance."""


class _TwoModePredictor(NamedTuple):
    """The `Predictor` of the 1985 and corrected models, in double precision."""

    tower: Tower
    formula: impedance.Formula

    @property
    def frequency_range_khz(self) -> tuple[float, float]:
        return impedance.frequency_range_khz(self.tower, self.formula)

    def ohms(self, stub_ft: float | Floats, frequency_khz: float | Floats) -> Complexes:
        return impedance.two_mode_ohms(self.tower, stub_ft, frequency_khz, self.formula)

    def profile(self) -> tuple[Floats, Complexes]:
        even_ft = np.linspace(0, self.tower.height_ft, _PROFILE_STUBS)
        _, peak = self.reach()  # it may be too narrow for the even steps to show
        stubs_ft = np.sort(np.append(even_ft, peak.from_top_ft))
        return stubs_ft, self.ohms(stubs_ft, self.tower.frequency_khz)

    def solve_stubs(self, resistance_ohms: float) -> list[Stub]:
        return stubs.solve_stubs(self.tower, resistance_ohms, model=self.formula)

    def find_stub(self, resistance_ohms: float) -> Stub | None:
        return stubs.find_stub(self.tower, resistance_ohms, model=self.formula)

    def reach(self) -> tuple[Stub, Stub]:
        return stubs.resistance_reach(self.tower, model=self.formula)


def predictor(tower: Tower, model: Model) -> Predictor:
    """Return the tower under this model."""
    check_choice("model", model, MODELS)
    if model != "full-wave":
        return _TwoModePredictor(tower, model)
    # The full-wave solver loads only when it is chosen, so that the replica starts without it.
    from unipol_engine.wire.antenna import antenna_of
    from unipol_engine.wire.predictor import WirePredictor

    return WirePredictor(antenna_of(tower))


@overload
def drive_point(
    tower: Tower, stub_ft: float, frequency_khz: float | None = None, *, model: Model = "1985"
) -> complex: ...
@overload
def drive_point(
    tower: Tower, stub_ft: Floats, frequency_khz: float | None = None, *, model: Model = "1985"
) -> Complexes: ...
@overload
def drive_point(
    tower: Tower, stub_ft: float | Floats, frequency_khz: Floats, *, model: Model = "1985"
) -> Complexes: ...
def drive_point(
    tower: Tower,
    stub_ft: float | Floats,
    frequency_khz: float | Floats | None = None,
    *,
    model: Model = "1985",
) -> complex | Complexes:
    """Return R + jX in ohms at the feed, with the stub `stub_ft` from the top.

    The frequency defaults to the tower's. Arrays broadcast; two scalars give a scalar.
    """
    khz = tower.frequency_khz if frequency_khz is None else frequency_khz
    ohms = predictor(tower, model).ohms(stub_ft, khz)
    return ohms if ohms.ndim else complex(ohms)


def solve_stubs(tower: Tower, resistance_ohms: float = 50, *, model: Model = "1985") -> list[Stub]:
    """Return every stub that gives exactly this resistance, from the top down."""
    return predictor(tower, model).solve_stubs(resistance_ohms)


def find_stub(tower: Tower, resistance_ohms: float = 50, *, model: Model = "1985") -> Stub | None:
    """Return the first inductive stub from the top that gives the resistance, or None.

    The 1985 and corrected models use UNIPOL's walk, which stops within 0.1 ohm.
    """
    return predictor(tower, model).find_stub(resistance_ohms)

"""The three models of a tower, behind one face."""

from typing import Literal, NamedTuple, Protocol, overload

import numpy as np

from unipol_engine.arrays import Complexes, Floats
from unipol_engine.checks import check_choice
from unipol_engine.tower import Stub, Tower
from unipol_engine.unipol import impedance, stubs

Model = Literal["1985", "corrected", "full-wave"]
MODELS: tuple[Model, ...] = ("1985", "corrected", "full-wave")


class Predictor(Protocol):
    """One tower under one model. Stubs are in feet from the top, at the tower's frequency."""

    @property
    def frequency_range_khz(self) -> tuple[float, float]: ...

    def __hash__(self) -> int: ...

    def ohms(self, stub_ft: float | Floats, frequency_khz: float | Floats) -> Complexes:
        """Arrays broadcast."""

    def profile(self) -> tuple[Floats, Complexes]:
        """Stub positions close enough together to plot, and their impedances."""

    def solve_stubs(self, resistance_ohms: float) -> list[Stub]:
        """Every position that gives the resistance, from the top down."""

    def find_stub(self, resistance_ohms: float) -> Stub | None:
        """The first of them with a positive reactance."""

    def reach(self) -> tuple[Stub, Stub]:
        """The stubs that give the least and the greatest resistance."""


class _TwoMode(NamedTuple):
    tower: Tower
    formula: impedance.Formula

    @property
    def frequency_range_khz(self) -> tuple[float, float]:
        return impedance.frequency_range_khz(self.tower, self.formula)

    def ohms(self, stub_ft: float | Floats, frequency_khz: float | Floats) -> Complexes:
        return impedance.two_mode_ohms(self.tower, stub_ft, frequency_khz, self.formula)

    def profile(self) -> tuple[Floats, Complexes]:
        peak_ft = self.reach()[1].from_top_ft
        stubs_ft = np.sort(np.append(np.linspace(0, self.tower.height_ft, 200), peak_ft))
        return stubs_ft, self.ohms(stubs_ft, self.tower.frequency_khz)

    def solve_stubs(self, resistance_ohms: float) -> list[Stub]:
        return stubs.solve_stubs(self.tower, resistance_ohms, model=self.formula)

    def find_stub(self, resistance_ohms: float) -> Stub | None:
        return stubs.find_stub(self.tower, resistance_ohms, model=self.formula)

    def reach(self) -> tuple[Stub, Stub]:
        return stubs.resistance_reach(self.tower, model=self.formula)


def predictor(tower: Tower, model: Model) -> Predictor:
    check_choice("model", model, MODELS)
    if model != "full-wave":
        return _TwoMode(tower, model)
    from unipol_engine.wire.antenna import antenna_of  # the replica starts faster without them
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
    """R + jX in ohms at the feed, with the stub `stub_ft` from the top.

    The frequency defaults to the tower's. Arrays broadcast; two scalars give a scalar.
    """
    khz = tower.frequency_khz if frequency_khz is None else frequency_khz
    ohms = predictor(tower, model).ohms(stub_ft, khz)
    return ohms if ohms.ndim else complex(ohms)


def solve_stubs(tower: Tower, resistance_ohms: float = 50, *, model: Model = "1985") -> list[Stub]:
    """Every position that gives exactly this resistance, from the top down."""
    return predictor(tower, model).solve_stubs(resistance_ohms)


def find_stub(tower: Tower, resistance_ohms: float = 50, *, model: Model = "1985") -> Stub | None:
    """The first inductive point from the top, or None.

    The 1985 and corrected models use UNIPOL's walk, which stops within 0.1 ohm.
    """
    return predictor(tower, model).find_stub(resistance_ohms)

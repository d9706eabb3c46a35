"""What one model says of a tower as it is described, with no reading to correct it."""

import math
from typing import TYPE_CHECKING, Literal, NamedTuple

from unipol_engine import Tower, rules
from unipol_engine.band import REACH, half_power_band
from unipol_engine.caching import cached_property
from unipol_engine.models import Model, predictor
from unipol_engine.tower import Stub
from unipol_engine.unipol.stubs import nearest_of

if TYPE_CHECKING:
    from unipol_engine.wire.stub_choice import StubOption
    from unipol_tui.results.stubs import SolvedStubs

# Our own rule. Past this the band is under 1% of the carrier, and a coil with a Q of 300 that had
# to cancel as much reactance would take a quarter of the power.
MOST_USEFUL_X_OVER_R = 100
# A taller tower with such a ratio has too short a skirt, and is not itself too short.
_SHORT_DEG = 60


class TooShort(NamedTuple):
    """A tower's stub of greatest resistance, and the share of the power that heats its metal."""

    stub: Stub
    x_over_r: float
    metal_share: float


class TowerBandwidth(NamedTuple):
    """A half-power bandwidth. One that is "at least" so wide runs past what was solved."""

    width_khz: float
    carrier_khz: float
    basis: Literal["equation", "solved", "at least"]
    reactance_falls: bool = False

    @property
    def q(self) -> float:
        """The carrier over the bandwidth."""
        return self.carrier_khz / self.width_khz if self.width_khz > 0 else math.inf


class Prediction:
    """One tower under one model, for an owner who wants `target_ohms` at the feed."""

    def __init__(self, tower: Tower, model: Model, target_ohms: float) -> None:
        self.tower = tower
        self.model = model
        self.target_ohms = target_ohms
        self.predictor = predictor(tower, model)

    def ohms_at(self, stub_ft: float) -> complex:
        """Return the impedance at the carrier, with the stub so far from the top."""
        return complex(self.predictor.ohms(stub_ft, self.tower.frequency_khz))

    @cached_property
    def exact_stubs(self) -> list[Stub]:
        """Every place that gives the target, from the top down, whatever the reactance's sign."""
        return self.predictor.solve_stubs(self.target_ohms)

    @cached_property
    def stub(self) -> Stub | None:
        """The stub to use. It is None if no place gives the target with a positive reactance.

        A formula takes the first from the top, as UNIPOL does. The full-wave model weighs them.
        """
        if self.model != "full-wave":
            return self.predictor.find_stub(self.target_ohms)
        return self._solved.chosen

    @cached_property
    def stub_options(self) -> "tuple[StubOption, ...]":
        """Each exact stub with its field and its band, which only the full-wave model gives."""
        if self.model != "full-wave":
            return ()
        return self._solved.options

    @cached_property
    def _solved(self) -> "SolvedStubs":
        # The solver loads here, so that UNIPOL's dialogue, which needs only a formula, starts fast.
        from unipol_tui.results.stubs import SolvedStubs

        return SolvedStubs(self.tower, self.target_ohms)

    def has_resonant_wires(self, stub_ft: float) -> bool:
        """Return whether the wires above a stub here would be near resonance, under any model."""
        return self._solved.has_resonant_wires(stub_ft)

    def bandwidth_at(self, stub_ft: float) -> TowerBandwidth:
        """Return the half-power bandwidth: a formula's by equation 14, or else as solved."""
        carrier_khz = self.tower.frequency_khz
        if self.model != "full-wave":
            width_khz, _, slope = rules.bandwidth(self.predictor, stub_ft, carrier_khz)
            # Where X is level the equation runs away, and so it is believed only this far.
            if width_khz <= 2 * REACH * carrier_khz:
                return TowerBandwidth(width_khz, carrier_khz, "equation", slope < 0)
        band = half_power_band(self.predictor, stub_ft, carrier_khz)
        if band.complete:
            return TowerBandwidth(band.width_khz, carrier_khz, "solved")
        return TowerBandwidth(band.width_khz, carrier_khz, "at least")

    @cached_property
    def too_short(self) -> TooShort | None:
        """The best that the tower can do, if it is too short for a skirt to be of use.

        Only the full-wave model can tell.
        """
        if self.model != "full-wave" or self.tower.electrical_height_deg >= _SHORT_DEG:
            return None
        _, best = self.predictor.reach()
        x_over_r = abs(best.impedance_ohms.imag) / best.impedance_ohms.real
        if self.exact_stubs or x_over_r <= MOST_USEFUL_X_OVER_R:
            return None
        return TooShort(best, x_over_r, self._solved.metal_share_at(best.from_top_ft))

    @property
    def nearest_stub(self) -> Stub:
        """The stub to use, or failing that the one that comes nearest to the target."""
        return self.stub or nearest_of(self.predictor.reach(), self.target_ohms)

    @property
    def first_stub(self) -> Stub | None:
        """The stub to start from, or None if there is none worth trying.

        A real tower may reach what the described one does not, so the full-wave model then offers
        its nearest stub. A formula offers only what UNIPOL would.
        """
        if self.model != "full-wave" or self.exact_stubs:
            return self.stub
        return None if self.too_short else self.nearest_stub

    def swr_at(self, stub: Stub) -> float:
        """Return the SWR once the stub's reactance is cancelled: R / R0, or its inverse."""
        share = stub.impedance_ohms.real / self.target_ohms
        return max(share, 1 / share) if share > 0 else math.inf

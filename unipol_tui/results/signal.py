"""The signal that a tower radiates: its currents, its field and its loss.

All of it is by the full-wave model, whichever model the design names.
"""

from dataclasses import replace
from typing import TYPE_CHECKING

from unipol_engine.caching import cached_property
from unipol_engine.wire.antenna import Antenna, antenna_of
from unipol_engine.wire.radiation import field_mv_m, radiated_share
from unipol_engine.wire.solver import Solution, solve
from unipol_tui.design.document import Design

if TYPE_CHECKING:
    from unipol_engine.tuning.fitted_tower import GroundLoss

# The share of the power that may go unaccounted for before the field is distrusted.
_MOST_POWER_MISSING = 0.1


class SignalResults:
    """What the design's tower radiates, with its stub where the design has it.

    `ground_loss` is the loss that the readings leave, with its range. It is None if there is no
    fit to trust. Nothing else is taken from the fit, since a feed's impedance says little of the
    pattern.
    """

    def __init__(self, design: Design, ground_loss: "GroundLoss | None") -> None:
        self._design = design
        self.ground_loss = ground_loss

    @cached_property
    def antenna(self) -> Antenna:
        """The tower as it is described, with the ground loss that any readings leave."""
        if self.ground_loss:
            return self._antenna_with(self.ground_loss.ohms)
        return self._antenna_with(self._design.described_tower.loss_ohms)

    @cached_property
    def solution(self) -> Solution:
        """The currents on `antenna`, which give its field and its loss."""
        return solve(self.antenna, self._design.stub_ft)

    @cached_property
    def field_range_mv_m(self) -> tuple[float, float] | None:
        """The least and greatest field over the range of `ground_loss`, if there is one."""
        if self.ground_loss is None:
            return None
        fields_mv_m = []
        for ground_ohms in self.ground_loss:
            solution = solve(self._antenna_with(ground_ohms), self._design.stub_ft)
            fields_mv_m.append(field_mv_m(solution))
        return min(fields_mv_m), max(fields_mv_m)

    @cached_property
    def is_power_balanced(self) -> bool:
        """Whether what is radiated and lost adds up to what is fed. If not, the field is wrong."""
        found_share = radiated_share(self.solution) + self.solution.lost_share
        return abs(found_share - 1) <= _MOST_POWER_MISSING

    def _antenna_with(self, ground_ohms: float) -> Antenna:
        antenna = antenna_of(self._design.described_tower)
        return replace(antenna, lumped=replace(antenna.lumped, ground_ohms=ground_ohms))

"""Everything that follows from a design. The app, the commands and the report all ask here.

Each value is worked out once, and only when it is asked for. The steps' modules are imported
then too, so that a command about the tower does not wait for the fit's or the networks' libraries.
"""

from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING

from unipol_engine import Sweep
from unipol_tui.design.document import Design, Load
from unipol_tui.results import loads
from unipol_tui.results.tower import Prediction
from unipol_tui.units import FEET_AND_INCHES, Lengths

if TYPE_CHECKING:
    from unipol_engine.tuning.fitted import GroundLoss
    from unipol_engine.wire.antenna import Antenna
    from unipol_engine.wire.solver import Solution
    from unipol_tui.results.detune import DetuneResults
    from unipol_tui.results.match import Matching
    from unipol_tui.results.plan import WorkPlan
    from unipol_tui.results.split import SplitResults
    from unipol_tui.results.tune import TuneResults

_MOST_POWER_MISSING = 0.1


class Derived:
    """The results of one design. A value that cannot be worked out raises InputError.

    `lengths` changes no result. It is carried for whoever puts the results into words.
    """

    def __init__(self, design: Design, lengths: Lengths = FEET_AND_INCHES) -> None:
        self.design = design
        self.lengths = lengths

    @cached_property
    def prediction(self) -> Prediction:
        """The tower as it is described, under the design's model."""
        design = self.design
        return Prediction(design.described_tower, design.model, design.network.resistance_ohms)

    @cached_property
    def drive_ohms(self) -> complex:
        """The predicted impedance at the design's stub."""
        return self.prediction.ohms_at(self.design.stub_ft)

    @cached_property
    def tune(self) -> "TuneResults":
        from unipol_tui.results.tune import TuneResults

        return TuneResults(self.design)

    @property
    def is_fitted(self) -> bool:
        """Whether there are readings, and a fit to them that can be trusted."""
        return bool(self.design.read_stubs_ft) and self.tune.fitted_model is not None

    @property
    def ground_loss(self) -> "GroundLoss | None":
        """The ground's loss that the readings leave, and its range. None with no fit to trust."""
        return self.tune.ground_loss if self.is_fitted else None

    @cached_property
    def antenna(self) -> "Antenna":
        """The tower as it is described, with the ground loss that any readings leave.

        Nothing else is taken from the fit, since a feed's impedance says little of the pattern.
        """
        loss = self.ground_loss
        return self._antenna_with(loss.ohms if loss else self.design.described_tower.loss_ohms)

    def _antenna_with(self, ground_ohms: float) -> "Antenna":
        from unipol_engine.wire.antenna import antenna_of

        antenna = antenna_of(self.design.described_tower)
        return replace(antenna, lumped=replace(antenna.lumped, ground_ohms=ground_ohms))

    @cached_property
    def solution(self) -> "Solution":
        """The currents on `antenna` at the design's stub, which give its field and its loss."""
        from unipol_engine.wire.solver import solve

        return solve(self.antenna, self.design.stub_ft)

    @cached_property
    def field_range_mv_m(self) -> tuple[float, float] | None:
        """The least and greatest field over the range of `ground_loss`, if there is one."""
        from unipol_engine.wire.radiation import field_mv_m
        from unipol_engine.wire.solver import solve

        loss = self.ground_loss
        if loss is None:
            return None
        fields = [field_mv_m(solve(self._antenna_with(ohms), self.design.stub_ft)) for ohms in loss]
        return min(fields), max(fields)

    @cached_property
    def is_power_balanced(self) -> bool:
        """Whether what is radiated and lost adds up to what is fed. If not, the field is wrong."""
        from unipol_engine.wire.radiation import radiated_share

        found_share = radiated_share(self.solution) + self.solution.lost_share
        return abs(found_share - 1) <= _MOST_POWER_MISSING

    def sweep(self, load: Load) -> Sweep:
        """One of the design's three loads, around the carrier."""
        design = self.design
        if load == "measured":
            return self.tune.measured.sweep
        if load == "fitted":
            return self.tune.fitted_load
        model = self.prediction.predictor
        return loads.modelled(model, design.stub_ft, design.frequency_khz, design.offset_khz)

    @cached_property
    def match(self) -> "Matching":
        from unipol_tui.results.match import Matching

        return Matching(self.design, self.sweep)

    @cached_property
    def plan(self) -> "WorkPlan":
        """What to do about the design, in order."""
        from unipol_tui.results.plan import plan_for

        return plan_for(self.design, self.tune, self.match)

    @cached_property
    def split(self) -> "SplitResults":
        from unipol_tui.results.split import SplitResults

        return SplitResults(self.design)

    @cached_property
    def detune(self) -> "DetuneResults":
        from unipol_tui.results.detune import DetuneResults

        return DetuneResults(self.design)

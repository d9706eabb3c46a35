"""What follows from a design whose tower is a neighbour to detune."""

from unipol_engine.caching import cached_property
from unipol_engine.detuning import disturbance
from unipol_engine.detuning.null import Detuning, detune, detune_with_best_skirt
from unipol_engine.detuning.study_rule import StudyRule, study_rule
from unipol_tui.design.document import Design
from unipol_tui.results.loads import rating_of


class DetuneResults:
    """The Detune step's part of `Derived`.

    A value that needs the distance to the station is None if the design does not give it.
    """

    def __init__(self, design: Design) -> None:
        self._design = design

    @cached_property
    def detuning(self) -> Detuning:
        """The part that detunes the tower, with the skirt that the design has."""
        return detune(self._design.described_tower, self._design.station)

    @cached_property
    def with_best_skirt(self) -> Detuning:
        """The part that detunes the tower, with the skirt's length chosen too."""
        return detune_with_best_skirt(self._design.described_tower, self._design.station)

    @cached_property
    def patterns(self) -> tuple[disturbance.BearingPattern, disturbance.BearingPattern] | None:
        """The station's pattern before and after detuning. A directional station has None."""
        return disturbance.patterns(self.detuning)

    @cached_property
    def bare_range_db(self) -> tuple[float, float] | None:
        """The least and the most that the tower may distort the pattern before it is detuned."""
        if self.patterns is None:
            return None
        return disturbance.bare_distortion_range_db(self.detuning)

    @cached_property
    def stress(self) -> disturbance.PartStress | None:
        """The volts and amps that the detuning part bears."""
        return disturbance.part_stress(self.detuning, *rating_of(self._design))

    @cached_property
    def rule(self) -> StudyRule | None:
        """What the FCC's rule on nearby towers asks of this one."""
        tower = self._design.described_tower
        station = self._design.station
        if not station.distance_ft:
            return None
        return study_rule(station, tower.height_ft + tower.pole_ft, tower.frequency_khz)

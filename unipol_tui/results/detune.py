"""What follows from a design whose tower is a neighbour to detune."""

from functools import cached_property

from unipol_engine.detuning import disturbance
from unipol_engine.detuning.null import Detuning, detune, detune_with_best_skirt
from unipol_engine.detuning.study_rule import StudyRule, study_rule
from unipol_tui.design.document import Design
from unipol_tui.results.rating import rating_of


class DetuneResults:
    """A value that needs the station's distance is None without it."""

    def __init__(self, design: Design) -> None:
        self._design = design

    @cached_property
    def detuning(self) -> Detuning:
        """With the skirt that the design has."""
        return detune(self._design.described_tower, self._design.station)

    @cached_property
    def with_best_skirt(self) -> Detuning:
        return detune_with_best_skirt(self._design.described_tower, self._design.station)

    @cached_property
    def patterns(self) -> tuple[disturbance.BearingPattern, disturbance.BearingPattern] | None:
        """Before and after. It is None for a directional station too."""
        return disturbance.patterns(self.detuning)

    @cached_property
    def bare_range_db(self) -> tuple[float, float] | None:
        """The least and the most that the distortion before may be."""
        if self.patterns is None:
            return None
        return disturbance.bare_distortion_range_db(self.detuning)

    @cached_property
    def stress(self) -> disturbance.PartStress | None:
        return disturbance.part_stress(self.detuning, *rating_of(self._design))

    @cached_property
    def rule(self) -> StudyRule | None:
        tower, station = self._design.described_tower, self._design.station
        if not station.distance_ft:
            return None
        return study_rule(station, tower.height_ft + tower.pole_ft, tower.frequency_khz)

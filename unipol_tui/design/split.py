"""A tall tower's split skirt: the search for one, and what the design's own is worth.

All of it is by the full-wave model, for the tower as it is described.
"""

from dataclasses import replace
from functools import cached_property

from unipol_engine.wire.split_search import SplitSearch, search_split
from unipol_engine.wire.split_skirt import Arrangement, UpperCapacitor, arrangement, upper_capacitor
from unipol_tui.design.document import Design
from unipol_tui.design.edits import change_tower, move_stub, set_field
from unipol_tui.design.prediction import Prediction
from unipol_tui.design.rating import rating_of
from unipol_tui.design.reading_edits import set_readings
from unipol_tui.progress import report_progress


class SplitResults:
    def __init__(self, design: Design, progress: object = None) -> None:
        self._design = design

    @cached_property
    def search(self) -> SplitSearch:
        design = self._design
        target_ohms = design.network.resistance_ohms
        return search_split(design.described_tower, design.stub_ft, target_ohms, report_progress)

    @cached_property
    def as_described(self) -> Arrangement:
        return arrangement(self._design.described_tower, self._design.stub_ft)

    @cached_property
    def unsplit(self) -> Arrangement:
        """The same tower with one skirt, up to its top, and that skirt's own stub."""
        tower = replace(self._design.described_tower, skirt_top_ft=0, upper_skirt_ft=0)
        tower = replace(tower, upper_pf=type(tower).upper_pf)  # so that the solver's memory serves
        stub = Prediction(tower, "full-wave", self._design.network.resistance_ohms).nearest_stub
        return arrangement(tower, stub.from_top_ft)

    def capacitor_of(self, split: Arrangement) -> UpperCapacitor:
        return upper_capacitor(split, *rating_of(self._design))

    @cached_property
    def capacitor(self) -> UpperCapacitor:
        """That of the design's own upper skirt, which it must have."""
        return self.capacitor_of(self.as_described)


def take_skirts(design: Design, chosen: Arrangement) -> Design:
    """The edit that gives a design these skirts, their capacitor and their stub.

    Readings of other skirts are of another antenna, so they stay in the log but are left out.
    """
    names = ("skirt_top_ft", "upper_skirt_ft", "upper_pf", "upper_folds")
    tower_before = design.tower
    design = change_tower(design, **{name: getattr(chosen.tower, name) for name in names})
    if design.tower != tower_before:
        design = set_readings(design, tuple(replace(each, used=False) for each in design.readings))
    return move_stub(set_field(design, "model", "full-wave"), chosen.stub_ft)

"""A tall tower's split skirt: the search for one, and what the design's own is worth.

All of it is by the full-wave model, for the tower as it is described.
"""

from dataclasses import replace

from unipol_engine import Tower
from unipol_engine.caching import cached_property
from unipol_engine.models import predictor
from unipol_engine.network.orders import two_figures
from unipol_engine.split.arrangement import (
    Arrangement,
    UpperCapacitor,
    arrangement,
    upper_capacitor,
)
from unipol_engine.split.search import SplitSearch, search_split
from unipol_engine.split.trials import SplitLimits
from unipol_engine.wire.skirt_stress import Tones
from unipol_tui.design.document import Design
from unipol_tui.progress import report_progress
from unipol_tui.results import loads
from unipol_tui.results.match import Matching, at_feed
from unipol_tui.results.tower import Prediction


def split_limits(design: Design) -> SplitLimits:
    """Return the most that a part may bear, if its rating is to stay within the design's limits."""
    rating = loads.rating_of(design)
    most_order_volts = two_figures(design.most_part_kv * 1e3, up=False)
    most_order_amps = two_figures(design.most_part_amps, up=False)

    def tones_at(tower: Tower, stub_ft: float) -> Tones:
        """Return what the design's unit would feed a trial tower."""
        trial = replace(design, tower=tower, stub_ft=stub_ft, model="full-wave", built="")
        model = predictor(tower, "full-wave")
        sweep = loads.modelled(model, stub_ft, design.frequency_khz, design.offset_khz)
        return at_feed(Matching(trial, lambda _: sweep).unit, tower).tones

    return SplitLimits(
        watts=rating.power_watts,
        depth=rating.modulation_percent / 100,
        most_peak_volts=most_order_volts / (1 + design.voltage_margin_percent / 100),
        most_rms_amps=most_order_amps / (1 + design.current_margin_percent / 100),
        tones_at=tones_at,
    )


class SplitResults:
    """The split skirt's part of `Derived`."""

    def __init__(self, design: Design) -> None:
        self._design = design

    @cached_property
    def search(self) -> SplitSearch:
        """The best arrangements of skirts whose parts stay within the design's limits."""
        design = self._design
        target_ohms = design.network.resistance_ohms
        return search_split(
            design.described_tower,
            design.stub_ft,
            target_ohms,
            report_progress,
            split_limits(design),
        )

    @cached_property
    def as_described(self) -> Arrangement:
        """The design's own skirts and stub, solved."""
        return arrangement(self._design.described_tower, self._design.stub_ft)

    @cached_property
    def unsplit(self) -> Arrangement:
        """The same tower with one skirt, up to its top, and that skirt's own stub."""
        # The unused capacitor goes back to its default, so that the solver's cache knows the tower.
        tower = replace(
            self._design.described_tower, skirt_top_ft=0, upper_skirt_ft=0, upper_pf=Tower.upper_pf
        )
        stub = Prediction(tower, "full-wave", self._design.network.resistance_ohms).nearest_stub
        return arrangement(tower, stub.from_top_ft)

    @cached_property
    def capacitor(self) -> UpperCapacitor:
        """The capacitor of the design's upper skirt. The design must have such a skirt."""
        return upper_capacitor(self.as_described, *loads.rating_of(self._design))

"""What follows from a design's readings: the fitted tower, the move, and the measured load."""

import threading
from functools import lru_cache
from typing import TYPE_CHECKING

from unipol_engine import InputError, Sweep, Tower
from unipol_engine.caching import cached_property
from unipol_engine.models import Predictor, predictor
from unipol_engine.tuning.readings import Reading
from unipol_tui.design.document import Design
from unipol_tui.design.readings_in_use import fitted_numbers, for_the_engine, uses_of
from unipol_tui.progress import report_progress
from unipol_tui.results import loads

if TYPE_CHECKING:
    from unipol_engine.tuning.fitted_tower import GroundLoss
    from unipol_engine.tuning.spacing import Spacing
    from unipol_engine.tuning.tune import Tuning

# A fit depends on the tower, the readings and the target resistance, and on nothing else.
_FitInputs = tuple[Tower, tuple[Reading, ...], float]
_MOST_REMEMBERED = 16
_remembered: "dict[_FitInputs, Tuning]" = {}
# A second caller waits for the fit that is under way, and so does not repeat it.
_fitting = threading.Lock()
_WAITING_S = 0.05
# The fit expects some loss in any ground, and so cannot tell a smaller one than this from none.
_LEAST_TOLD_LOSS_OHMS = 1.0


def tuning_of(design: Design) -> "Tuning":
    """Return the fit to the design's readings. Whoever listens to its progress may cancel it."""
    tower = design.described_tower
    readings = tuple(for_the_engine(design.readings[number]) for number in fitted_numbers(design))
    if not readings:
        if any(reading.used and reading.is_read for reading in design.readings):
            raise InputError("There is nothing to fit: no reading has a stub position.")
        raise InputError("There is nothing to fit: no reading is in use.")
    inputs = (tower, readings, design.network.resistance_ohms)
    tuning = _remembered.get(inputs)
    if tuning is None:
        tuning = _fit_and_remember(inputs)
    return tuning


def _fit_and_remember(inputs: _FitInputs) -> "Tuning":
    """Return the fit, once any that is under way has ended. Only the newest few are kept."""
    report_progress(0)
    # The fit needs scipy, which a measured load alone should not wait for.
    from unipol_engine.tuning.tune import tune

    while not _fitting.acquire(timeout=_WAITING_S):
        report_progress(0)  # so that the wait can be cancelled
    try:
        if inputs not in _remembered:
            _remembered[inputs] = tune(*inputs, report_progress)
            if len(_remembered) > _MOST_REMEMBERED:
                oldest = next(iter(_remembered))
                del _remembered[oldest]
        return _remembered[inputs]
    finally:
        _fitting.release()


@lru_cache(maxsize=_MOST_REMEMBERED)
def _spacing(tuning: "Tuning", stub_ft: float) -> "Spacing | None":
    """Return the spacing that gives the target at this stub. It is slow, and so is cached."""
    return tuning.spacing_at(stub_ft)


class TuneResults:
    """The Tune step's part of `Derived`. The fit is made when it is first asked for."""

    def __init__(self, design: Design) -> None:
        self._design = design

    @cached_property
    def tuning(self) -> "Tuning":
        """The fit to the readings. It raises InputError if there are none to fit."""
        return tuning_of(self._design)

    @cached_property
    def tuning_if_any(self) -> "Tuning | None":
        """The fit to the readings, or None where `tuning` would refuse."""
        try:
            return self.tuning
        except InputError:
            return None

    @cached_property
    def uses(self) -> dict[int, str]:
        """What the fit made of each reading that it was given, by its place in the log."""
        return uses_of(self._design)

    @property
    def fitted_model(self) -> Predictor | None:
        """The tower that explains the readings, or None if there is no fit to trust."""
        tuning = self.tuning_if_any
        if tuning is None or not tuning.fits:
            return None
        return tuning.fitted

    @property
    def ground_loss(self) -> "GroundLoss | None":
        """The ground's loss after the readings, and its range. None if there is no fit to trust.

        Readings tell the loss only roughly, so the described one stands unless they rule it out.
        """
        if self.fitted_model is None:
            return None
        fitted = self.tuning.fitted.ground_loss
        described_ohms = self._design.described_tower.loss_ohms
        is_too_low = max(described_ohms, _LEAST_TOLD_LOSS_OHMS) < fitted.low_ohms
        if is_too_low or described_ohms > fitted.high_ohms:
            return fitted
        return fitted._replace(low_ohms=min(fitted.low_ohms, described_ohms), ohms=described_ohms)

    @property
    def best_model(self) -> Predictor:
        """The fitted tower, or failing that the described one."""
        return self.fitted_model or predictor(self._design.described_tower, "full-wave")

    @property
    def spacing(self) -> "Spacing | None":
        """The spacing that gives the target with the stub where it was last read.

        If no stub is in reach and that fails, it is for the stub that comes nearest.
        """
        tuning = self.tuning
        if not tuning.fits:
            return None
        spacing = _spacing(tuning, tuning.outlook.last_stub_ft)
        if spacing is None and tuning.move is None:
            return _spacing(tuning, tuning.outlook.nearest.from_top_ft)
        return spacing

    @property
    def fitted_load(self) -> Sweep:
        """The fitted tower's impedance around the carrier, at the design's stub."""
        design = self._design
        if not self.tuning.fits:
            raise InputError(
                "The readings do not fit the tower, so there is no fitted load. Mend them, "
                "or match the measured load."
            )
        model = self.tuning.fitted
        return loads.modelled(model, design.stub_ft, design.frequency_khz, design.offset_khz)

    @cached_property
    def measured(self) -> loads.Measured:
        """The readings as a load. Where they do not span the channel, a model fills it in."""
        design = self._design
        measured = loads.measured_alone(design)
        carrier_khz = design.frequency_khz
        offset_khz = design.offset_khz
        sidebands_khz = (carrier_khz - offset_khz, carrier_khz + offset_khz)
        spans_channel = all(measured.sweep.covers(khz) for khz in sidebands_khz)
        if spans_channel or design.tower is None:
            return measured
        stub_ft = design.stub_ft if measured.stub_ft is None else measured.stub_ft
        shape = loads.modelled(self.best_model, stub_ft, carrier_khz, offset_khz)
        return loads.filled_in(measured, shape, carrier_khz)

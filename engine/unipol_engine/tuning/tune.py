"""From readings to the next step: the one way in to this package."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from unipol_engine.checks import InputError
from unipol_engine.tower import TARGET_LIMIT, Stub, Tower, stub_limit
from unipol_engine.tuning.changes import Change, change_since
from unipol_engine.tuning.comparison import Misfit
from unipol_engine.tuning.fit import Fit
from unipol_engine.tuning.fitted import FittedTower
from unipol_engine.tuning.mistakes import Mistake, fits_nothing, likeliest_mistake, worst_point
from unipol_engine.tuning.move import Outlook, StubMove, outlook_of
from unipol_engine.tuning.progress import Progress, stage
from unipol_engine.tuning.readings import USABLE_BAND, Point, Reading
from unipol_engine.tuning.spacing import Spacing, spacing_for
from unipol_engine.tuning.tower_table import TowerTable, table_of
from unipol_engine.tuning.visits import Use, Visit, chosen_from

# A mistake is named in place of the advice from the first chance, and beside it from the second.
_LIKELY, _POSSIBLE = 0.9, 0.1


class Suspicion(NamedTuple):
    """A mistake, and what the readings would say without it. An "unknown" one has no `mended`."""

    mistake: Mistake
    mended: Outlook | None


@dataclass(frozen=True, kw_only=True, eq=False)
class Tuning:
    """The advice from a set of readings: where to put the stub, and how sure that is.

    `outlook` takes the readings as they stand. If they do not `fit`, it is not to be acted on, and
    `suspicion` says why. Readings that fit may still carry a suspicion, of a mistake that is less
    likely but would change the advice. `uses` says what became of each reading.
    """

    tower: Tower
    target_ohms: float
    outlook: Outlook
    fits: bool
    suspicion: Suspicion | None
    visits: tuple[Visit, ...]
    uses: tuple[Use, ...]
    change: Change | None

    @property
    def fitted(self) -> FittedTower:
        return self.outlook.fitted

    @property
    def points(self) -> tuple[Point, ...]:
        """Those that were fitted."""
        return self.fitted.points

    @property
    def move(self) -> StubMove | None:
        """None if the readings do not fit, or if no position is expected to give the target."""
        return self.outlook.move if self.fits else None

    @property
    def stub(self) -> Stub | None:
        return self.move.stub if self.move else None

    @property
    def range_ft(self) -> tuple[float, float] | None:
        return self.move.range_ft if self.move else None

    @property
    def suspected(self) -> str | None:
        """The kind of mistake, if the readings do not fit."""
        if self.fits or self.suspicion is None:
            return None
        return self.suspicion.mistake.kind

    def spacing_at(self, stub_ft: float, progress: Progress = lambda _: None) -> Spacing | None:
        """The spacing that gives the target with the stub there, if there is one."""
        return spacing_for(self.fitted, stub_ft, self.target_ohms, progress)


def _changes_the_advice(outlook: Outlook, mended: Outlook) -> bool:
    if outlook.move is None or mended.move is None:
        return outlook.move is not mended.move
    first_ft, last_ft = outlook.move.range_ft
    return not first_ft <= mended.move.stub.from_top_ft <= last_ft


def _suspicion(
    table: TowerTable, outlook: Outlook, target_ohms: float, progress: Progress
) -> tuple[bool, Suspicion | None]:
    """Whether the readings fit, and the mistake that is worth telling of."""
    fit = outlook.fitted.fit
    mistake = likeliest_mistake(fit, stage(progress, 0, 0.7))
    if mistake and mistake.chance > _POSSIBLE:
        comparison = mistake.comparison(table.described.frequency_khz)
        again = Fit(table, comparison, stage(progress, 0.7, 0.95))
        if not fits_nothing(again):
            mended = outlook_of(FittedTower(again), target_ohms, stage(progress, 0.95, 1))
            if mistake.chance > _LIKELY:
                return False, Suspicion(mistake, mended)
            worth_telling = mistake.chance > 0.5 or _changes_the_advice(outlook, mended)
            if worth_telling and not fits_nothing(fit):
                return True, Suspicion(mistake, mended)
    if fits_nothing(fit):
        return False, Suspicion(Mistake("unknown", (worst_point(fit),), (), 1.0), None)
    return True, None


def tune(
    tower: Tower,
    readings: Sequence[Reading],
    resistance_ohms: float = 50,
    progress: Progress = lambda _: None,
) -> Tuning:
    """Fit the tower to the newest visit's readings, and find the stub that gives the resistance.

    `progress` is told the share that is done, many times a second. It may raise, to cancel.
    """
    TARGET_LIMIT.check(resistance_ohms)
    carrier_khz = tower.frequency_khz
    for reading in readings:
        stub_limit(tower)._replace(what="stub of a reading, from the top,").check(reading.stub_ft)
    if not readings:
        raise InputError("There is no reading to fit.")
    visits, points, uses = chosen_from(readings, carrier_khz, lambda: progress(0))
    if not visits:
        raise InputError(
            f"No reading is within {USABLE_BAND:.0%} of the tower's {carrier_khz:g} kHz. "
            "Check the frequency, and its unit."
        )

    table = table_of(tower, stage(progress, 0, 0.5))
    fitted = FittedTower(Fit(table, Misfit(points, carrier_khz), stage(progress, 0.5, 0.7)))
    outlook = outlook_of(fitted, resistance_ohms, stage(progress, 0.7, 0.75))
    fits, suspicion = _suspicion(table, outlook, resistance_ohms, stage(progress, 0.75, 1))
    change = None
    if len(visits) > 1:
        change = change_since(visits[-2], readings, fitted, carrier_khz)
    return Tuning(
        tower=tower,
        target_ohms=resistance_ohms,
        outlook=outlook,
        fits=fits,
        suspicion=suspicion,
        visits=visits,
        uses=uses,
        change=change,
    )

"""How far a tower is from the points that were read, in the instruments' standard errors.

A point of R and X is carried back along its coax and compared there, where its error is known by
the same route. A point of SWR is compared at the instrument. What is not quite known about the
hookup (a cable's length and loss, a capacitor's value) has scores, as the tower's unknowns do.
"""

from collections.abc import Hashable, Sequence

import numpy as np

from unipol_engine.arrays import Complexes, Floats
from unipol_engine.tuning.hookup import ERROR_SHARES, USUAL_LOSS_DB, shunted, swr_of, through_coax
from unipol_engine.tuning.model_error import level_of, ohms_of
from unipol_engine.tuning.readings import Point

# The spreads of what a hookup says, as shares. A loss that was not given is far less sure.
_LENGTH_SPREAD = 0.005
_LOSS_SPREAD = 0.15
CAPACITOR_SPREAD = 0.03
_USUAL_LOSS_SPREAD = 1.5
# An unknown capacitor's reactance is taken to be this, give or take as much again.
_UNKNOWN_CAPACITOR_OHMS = 300.0


def _groups(keys: Sequence[Hashable | None]) -> Floats:
    """Return a row for each distinct key other than None, with 1 in the columns that have it."""
    distinct = [key for key in dict.fromkeys(keys) if key is not None]
    rows = [[key == wanted for key in keys] for wanted in distinct]
    return np.array(rows, dtype=float).reshape(len(distinct), len(keys))


def _capacitor_key(point: Point) -> Hashable | None:
    """Return a key that the points read through one setting of a capacitor share, or None.

    An unknown capacitor is taken to be set afresh at each stub.
    """
    if point.hookup.unknown_capacitor:
        return "unknown", point.stub_ft
    return point.hookup.capacitor_pf or None


class Misfit:
    """Some points, ready to be compared with any tower.

    `length_spread_ft` is added doubt, for a cable whose length is only a guess. The hookup's
    `score_count` scores are each cable's length, then each cable's loss, then each series
    capacitor, then each omega capacitor.
    """

    def __init__(
        self, points: Sequence[Point], carrier_khz: float, length_spread_ft: float = 0
    ) -> None:
        self.points = tuple(points)
        hookups = [point.hookup for point in points]
        self.stubs_ft = np.array([point.stub_ft for point in points])
        self.khz = np.array([point.khz for point in points])
        self._swr_alone = np.array([point.ohms is None for point in points])
        self._unsigned = np.array([not hookup.x_has_sign for hookup in hookups])
        # Each point is compared in both ways, and the way that does not apply is dropped.
        shown_ohms = [50 if point.ohms is None else point.ohms for point in points]
        self._shown_ohms = np.array(shown_ohms, dtype=complex)
        self._swr = np.array([point.swr or 1.0 for point in points])
        shares = np.array([ERROR_SHARES[hookup.instrument] for hookup in hookups])
        self._log_swr_errors = 0.01 + shares * (1 + self._swr / 4)
        self._errors_ohms = np.array(
            [each.errors_ohms(ohms) for each, ohms in zip(hookups, self._shown_ohms, strict=True)]
        )

        self._coax_ft = np.array([hookup.coax_ft for hookup in hookups])
        self._coax_vf = np.array([hookup.coax_vf for hookup in hookups])
        self._coax_ohms = np.array([hookup.coax_ohms for hookup in hookups])
        self._loss_db = np.array([hookup.coax_loss_db for hookup in hookups])
        given = self._loss_db != USUAL_LOSS_DB
        self._loss_spreads_db = self._loss_db * np.where(given, _LOSS_SPREAD, _USUAL_LOSS_SPREAD)
        self._cables = _groups([hookup.coax_ft or None for hookup in hookups])
        self._length_spreads_ft = _LENGTH_SPREAD * self._coax_ft + length_spread_ft

        self._capacitors = _groups([_capacitor_key(point) for point in points])
        unknown = np.array([hookup.unknown_capacitor for hookup in hookups])
        guessed_ohms = -_UNKNOWN_CAPACITOR_OHMS * carrier_khz / self.khz
        known_ohms = np.array([point.capacitor_ohms for point in points])
        self._capacitor_ohms = np.where(unknown, guessed_ohms, known_ohms)
        self._capacitor_spreads = np.where(unknown, 1, CAPACITOR_SPREAD)

        self._omegas = _groups([hookup.omega_pf or None for hookup in hookups])
        self._omega_siemens = np.array(
            [point.hookup.omega_siemens(np.array(point.khz)) for point in points]
        )

        self._first_omega_score = 2 * len(self._cables) + len(self._capacitors)
        self.score_count = self._first_omega_score + len(self._omegas)
        # An X that was shown without its sign is compared with each sign in turn.
        self._signs = [self._shown_ohms]
        if self._unsigned.any():
            self._signs.append(np.where(self._unsigned, self._shown_ohms.conj(), self._shown_ohms))
        self._error_levels = [self._levels_of_errors(ohms) for ohms in self._signs]

    @property
    def ambiguous(self) -> bool:
        """Whether two quite different impedances would have shown the same."""
        return bool(self._swr_alone.any() or self._unsigned.any())

    def _along_coax(self, ohms: Complexes, scores: Floats, direction: int) -> Complexes:
        """Return the impedance at each cable's other end.

        That is the instrument's end if `direction` is 1, and the tower's if it is -1.
        """
        count = len(self._cables)
        if not count:
            return ohms
        length_ft = self._coax_ft + self._length_spreads_ft * (scores[..., :count] @ self._cables)
        loss_scores = scores[..., count : 2 * count] @ self._cables
        loss_db = self._loss_db + self._loss_spreads_db * loss_scores
        return through_coax(
            ohms, self.khz, direction * length_ft, self._coax_vf, self._coax_ohms, loss_db
        )

    def capacitor_ohms(self, scores: Floats) -> Floats:
        """Return the reactance of each point's series capacitor."""
        own_scores = scores[..., 2 * len(self._cables) : self._first_omega_score] @ self._capacitors
        return np.asarray(self._capacitor_ohms * (1 + self._capacitor_spreads * own_scores))

    def load_ohms(self, feed_ohms: Complexes, scores: Floats) -> Complexes:
        """Return the impedance that each point's capacitors make of the feed's."""
        if len(self._omegas):
            own_scores = scores[..., self._first_omega_score :] @ self._omegas
            siemens = self._omega_siemens * (1 + CAPACITOR_SPREAD * own_scores)
            feed_ohms = shunted(feed_ohms, siemens)
        return feed_ohms + 1j * self.capacitor_ohms(scores)

    def shown_ohms(self, feed_ohms: Complexes, scores: Floats) -> Complexes:
        """Return the impedance at each point's instrument."""
        return self._along_coax(self.load_ohms(feed_ohms, scores), scores, 1)

    def _levels_of_errors(self, shown_ohms: Complexes) -> tuple[Complexes, Complexes]:
        """Return how far a standard error in the shown R, and one in X, move the compared level."""
        step = 1e-4
        scores = np.zeros(self.score_count)
        moves_ohms = np.array([0 * shown_ohms, self._errors_ohms.real, 1j * self._errors_ohms.imag])
        here, by_r, by_x = level_of(self._along_coax(shown_ohms + step * moves_ohms, scores, -1))
        return (by_r - here) / step, (by_x - here) / step

    def misses(self, feed_levels: Complexes, scores: Floats) -> Complexes:
        """Return each point's miss in R and in X, in standard errors, as one complex number.

        A miss in SWR is real. Where X had no sign, the nearer of the two misses counts.
        """
        load_ohms = self.load_ohms(ohms_of(feed_levels), scores)
        load_levels = level_of(load_ohms)
        each_sign = []
        for shown_ohms, (by_r, by_x) in zip(self._signs, self._error_levels, strict=True):
            apart = load_levels - level_of(self._along_coax(shown_ohms, scores, -1))
            # Solve apart = r by_r + x by_x for the real numbers r and x.
            area = (by_r.conj() * by_x).imag
            r_area = (apart.conj() * by_x).imag
            x_area = (by_r.conj() * apart).imag
            each_sign.append((r_area + 1j * x_area) / area)
        misses = np.where(abs(each_sign[0]) <= abs(each_sign[-1]), each_sign[0], each_sign[-1])
        if self._swr_alone.any():
            swr = swr_of(self._along_coax(load_ohms, scores, 1))
            misses = np.where(self._swr_alone, self.swr_misses(swr), misses)
        return misses

    def swr_misses(self, swr: Floats) -> Floats:
        """Return the standard errors by which these values miss each point's SWR, as a ratio."""
        return np.asarray(np.log(swr / self._swr) / self._log_swr_errors)

"""What more or longer radials would gain."""

from dataclasses import replace
from typing import NamedTuple

from unipol_engine import Tower
from unipol_engine.site.radials import GROUND_LIMITS, GroundSystem, quarter_wave_ft

# A tower with no radials has none to double, and is compared with so many of a quarter wave.
_FIRST_RADIALS = 16


class BetterGround(NamedTuple):
    """Another ground system, the loss that it would leave, and the signal that it would gain."""

    ground: GroundSystem
    loss_ohms: float
    gain_db: float


def _candidates(tower: Tower, ground: GroundSystem) -> list[GroundSystem]:
    """Return twice the radials, and radials twice as long, as far as the limits allow."""
    if not ground.has_radials:
        length_ft = quarter_wave_ft(tower.frequency_khz)
        return [replace(ground, radials=_FIRST_RADIALS, radial_length_ft=length_ft)]
    found = []
    if 2 * ground.radials <= GROUND_LIMITS["radials"].high:
        found.append(replace(ground, radials=2 * ground.radials))
    if 2 * ground.radial_length_ft <= GROUND_LIMITS["radial_length_ft"].high:
        found.append(replace(ground, radial_length_ft=2 * ground.radial_length_ft))
    return found


def better_grounds(tower: Tower, ground: GroundSystem) -> list[BetterGround]:
    """Return what doubling the radials would gain, in number and then in length.

    It raises InputError for a tower that the full-wave model cannot solve.
    """
    # This loads the solver, which a command by the 1985 model does without unless it has radials.
    from unipol_engine.site.ground import ground_gain_db, ground_loss_ohms

    return [
        BetterGround(better, ground_loss_ohms(tower, better), ground_gain_db(tower, ground, better))
        for better in _candidates(tower, ground)
    ]

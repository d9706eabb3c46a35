"""The volts between a beam's elements and its boom, at the power that the parts are rated for."""

from dataclasses import replace
from typing import NamedTuple

from unipol_engine.site.element_volts import element_volts
from unipol_engine.tower import Beam
from unipol_tui.design.typed.cover import read_cover
from unipol_tui.results.derived import Derived
from unipol_tui.results.skirt import loaded_stub_ft

# This is our own rule. Clean, dry air holds about three times as much across a millimetre, but a
# wet mount, a balun or a coax connector may not, and a small mount takes more than we estimate.
MOST_ELEMENT_VOLTS = 1000.0


class ElementStress(NamedTuple):
    """The most that one beam's mounts bear, and the frequency at which they do.

    `number` counts the tower's beams from 1. `peak_volts` is across the worst element's mount, and
    a smaller mount than we assume takes up to `boom_peak_volts`.
    """

    number: int
    beam: Beam
    frequency_khz: float
    peak_volts: float
    boom_peak_volts: float

    @property
    def may_arc(self) -> bool:
        """Whether the volts are over our own limit."""
        return self.peak_volts > MOST_ELEMENT_VOLTS


def _may_be_insulated(beam: Beam) -> bool:
    return bool(beam.element_count) and (beam.insulated or beam.bonding_unknown)


def element_stresses(derived: Derived) -> list[ElementStress]:
    """Return the volts on each beam that is insulated, or may be and is taken to be so.

    All the rated power is taken to reach the tower, at the crest of the modulation, on the carrier
    and on each frequency to cover. It raises InputError if the tower cannot be solved.
    """
    design = derived.design
    tower = design.described_tower
    beams = list(tower.beams)
    numbers = [number for number, beam in enumerate(beams, 1) if _may_be_insulated(beam)]
    if not numbers:
        return []
    for number in numbers:
        beams[number - 1] = replace(beams[number - 1], insulated=True, bonding_unknown=False)
    loss_ohms = derived.signal.antenna.lumped.ground_ohms
    rating = derived.rating
    peak_watts = rating.power_watts * (1 + rating.modulation_percent / 100) ** 2
    worst: dict[int, ElementStress] = {}
    for khz in dict.fromkeys((design.frequency_khz, *read_cover(design.cover))):
        insulated = replace(tower, beams=tuple(beams), frequency_khz=khz, loss_ohms=loss_ohms)
        found = element_volts(insulated, loaded_stub_ft(derived), peak_watts)
        for number, volts in zip(numbers, found, strict=True):
            if number not in worst or volts.peak_volts > worst[number].peak_volts:
                beam = tower.beams[number - 1]
                worst[number] = ElementStress(
                    number, beam, khz, volts.peak_volts, volts.boom_peak_volts
                )
    return list(worst.values())

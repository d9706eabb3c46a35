"""Detuning and the split skirt, checked against simulated lattices that nec2c solves.

`python -m tools.lattices` prints the figures. The accuracy page calls the three `*_rows` functions.
"""

import math
from typing import NamedTuple

import numpy as np
from tabulate import tabulate

from tools.nec_lattice import STATION_TAG, Lattice, run_nec, shared_load, station_card
from unipol_engine.arrays import Complexes, Floats
from unipol_engine.detuning.disturbance import bare_distortion_range_db, part_stress, patterns
from unipol_engine.detuning.null import DETUNED_DB, detune, siemens_per_pf
from unipol_engine.detuning.station import Station
from unipol_engine.split.arrangement import upper_capacitor
from unipol_engine.split.search import search_split
from unipol_engine.tower import Tower

WATTS = 1000
PART_Q = Station.part_q


def lattice_tower(
    height_ft: float, khz: float, skirt_ft: float, side_in: float = 48, spacing_in: float = 24
) -> Tower:
    """Return a tower with no loss, whose legs, braces and wires are all half an inch in radius."""
    return Tower(
        folds="apex",
        side_in=side_in,
        spacing_in=spacing_in,
        radius_in=0.5,
        leg_radius_in=0.5,
        height_ft=height_ft,
        frequency_khz=khz,
        loss_ohms=0,
        inductance_uh=0,
        skirt_top_ft=height_ft - skirt_ft,
        wire_metal="perfect",
    )


NEIGHBOURS = (
    lattice_tower(150, 1200, 120, side_in=36),
    lattice_tower(180, 1500, 110, side_in=24, spacing_in=18),
    lattice_tower(200, 1000, 150),
    lattice_tower(200, 1000, 100),
    lattice_tower(220, 1400, 195, side_in=36),
    lattice_tower(250, 900, 190, side_in=60, spacing_in=36),
    lattice_tower(260, 1240, 130, side_in=42, spacing_in=30),
    lattice_tower(300, 1310, 150),
    lattice_tower(330, 640, 270, side_in=72, spacing_in=36),
    lattice_tower(350, 800, 220),
    lattice_tower(400, 1000, 170, side_in=60),
    lattice_tower(450, 1100, 140, side_in=60, spacing_in=36),
)
BRACED_NEIGHBOURS = NEIGHBOURS[0], NEIGHBOURS[2], NEIGHBOURS[6], NEIGHBOURS[7]
SITES = (
    (NEIGHBOURS[2], 250),
    (NEIGHBOURS[2], 500),
    (NEIGHBOURS[0], 800),
    (NEIGHBOURS[6], 500),
    (NEIGHBOURS[7], 400),
)
TALL_TOWERS = (lattice_tower(480, 1450, 480, 48, 30), lattice_tower(620, 1100, 620, 60, 30))


def _part_ohms(siemens: float | Floats) -> Complexes:
    """Return the impedance of a detuning part of this susceptance, with its loss."""
    return np.asarray(1 / (np.abs(siemens) / PART_Q + 1j * siemens))


class NecNeighbour:
    """A lattice under a plane wave. Three runs give its field for every load."""

    def __init__(self, tower: Tower, braced: bool) -> None:
        self.tower = tower
        self.lattice = Lattice(tower, braced=braced)
        bare = Lattice(tower, braced=braced, bare=True)
        self.bare_v_m = abs(run_nec(bare.cards, tower.frequency_khz, {}).field_v_m.mean())
        loads_ohms = np.array([50, 50 - 300j, 50 + 300j])
        fields = np.array([self._field_v_m(ohms) for ohms in loads_ohms])
        terms = np.array([np.ones(3), loads_ohms, -fields]).T
        self._a, self._b, self._c = np.linalg.solve(terms, fields * loads_ohms)

    def _field_v_m(self, ohms: complex) -> complex:
        loads = shared_load(self.lattice.foot_tags, ohms)
        result = run_nec(self.lattice.cards, self.tower.frequency_khz, loads)
        return complex(result.field_v_m.mean())

    def solved_reduction_db(self, siemens: float) -> float:
        """Return the reduction at this setting, from a run of nec2c of its own."""
        return 20 * math.log10(self.bare_v_m / abs(self._field_v_m(complex(_part_ohms(siemens)))))

    def reduction_db(self, siemens: Floats) -> Floats:
        """Return the reduction at each setting, from the three runs: E = (a + b Z) / (c + Z)."""
        ohms = _part_ohms(siemens)
        fields_v_m = abs((self._a + self._b * ohms) / (self._c + ohms))
        return np.asarray(20 * np.log10(self.bare_v_m / fields_v_m))

    def scan(self) -> tuple[Floats, Floats]:
        """Return settings in pF, a coil being a negative capacitor, and the reduction at each."""
        settings_pf = np.arange(-3000.25, 3000, 0.5)
        per_pf = siemens_per_pf(self.tower.frequency_khz)
        return settings_pf, self.reduction_db(settings_pf * per_pf)


class DetuningRow(NamedTuple):
    """One neighbour's null, by our model and by nec2c.

    Settings are in pF; a negative one is the coil that would resonate with that capacitor.

    A lattice has legs and rungs, and if it is `braced` diagonals too, which our model lacks.
    `nec_low_pf` to `nec_high_pf` is where nec2c is 20 dB down: NaN if it never is.
    """

    height_ft: float
    frequency_khz: float
    height_deg: float
    skirt_ft: float
    braced: bool
    our_pf: float
    nec_pf: float
    nec_low_pf: float
    nec_high_pf: float
    nec_db_at_ours: float
    order_holds_nec: bool
    our_worst_pf: float
    nec_worst_pf: float


def detuning_row(tower: Tower, braced: bool = False) -> DetuningRow:
    ours = detune(tower, Station())
    nec = NecNeighbour(tower, braced)
    per_pf = siemens_per_pf(tower.frequency_khz)
    settings_pf, reductions_db = nec.scan()
    nec_pf = float(settings_pf[reductions_db.argmax()])
    detuned_pf = settings_pf[reductions_db >= DETUNED_DB].tolist()
    low_siemens, high_siemens = ours.order.net_siemens
    return DetuningRow(
        tower.height_ft,
        tower.frequency_khz,
        tower.electrical_height_deg,
        ours.skirt_ft,
        braced,
        our_pf=ours.best.siemens / per_pf,
        nec_pf=nec_pf,
        nec_low_pf=min(detuned_pf, default=math.nan),
        nec_high_pf=max(detuned_pf, default=math.nan),
        nec_db_at_ours=nec.solved_reduction_db(ours.best.siemens),
        order_holds_nec=low_siemens <= nec_pf * per_pf <= high_siemens,
        our_worst_pf=ours.worst.siemens / per_pf,
        nec_worst_pf=float(settings_pf[reductions_db.argmin()]),
    )


class SiteRow(NamedTuple):
    """A 1 kW quarter wave beside the neighbour. Each model's part is at that model's own null."""

    height_ft: float
    frequency_khz: float
    distance_ft: float
    our_before_db: float
    our_least_db: float
    our_most_db: float
    nec_before_db: float
    our_after_db: float
    nec_after_db: float
    our_volts: float
    nec_volts: float
    our_amps: float
    nec_amps: float


def _beside_a_station(
    tower: Tower, distance_ft: float, wires: list[str], loads: dict[int, complex]
) -> tuple[Floats, float]:
    """Return the field by bearing, and the current in the loads together, for 1 kW."""
    wires = [*wires, station_card(tower, distance_ft)]
    result = run_nec(wires, tower.frequency_khz, loads, [STATION_TAG])
    volts = math.sqrt(WATTS / result.amps[STATION_TAG].real)
    amps = abs(sum(result.amps[tag] for tag in loads))
    return np.asarray(abs(result.field_v_m) * volts), amps * volts


def site_row(tower: Tower, distance_ft: float) -> SiteRow:
    ours = detune(tower, Station(distance_ft=distance_ft))
    our_patterns = patterns(ours)
    stress = part_stress(ours, WATTS, 0)
    assert our_patterns is not None
    assert stress is not None
    least_db, most_db = bare_distortion_range_db(ours)

    # nec2c's null for a plane wave, moved by as much as ours moves for this distance.
    settings_pf, reductions_db = NecNeighbour(tower, braced=False).scan()
    nec_siemens = settings_pf[reductions_db.argmax()] * siemens_per_pf(tower.frequency_khz)
    nec_siemens += ours.best.siemens - detune(tower, Station()).best.siemens
    ohms = complex(_part_ohms(nec_siemens))
    skirted = Lattice(tower)
    bare = Lattice(tower, bare=True)
    loads = shared_load(skirted.foot_tags, ohms)
    alone_v_m, _ = _beside_a_station(tower, distance_ft, [], {})
    before_v_m, _ = _beside_a_station(tower, distance_ft, bare.cards, {})
    after_v_m, amps = _beside_a_station(tower, distance_ft, skirted.cards, loads)
    before_db, after_db = (
        float(abs(20 * np.log10(each / alone_v_m)).max()) for each in (before_v_m, after_v_m)
    )
    return SiteRow(
        tower.height_ft,
        tower.frequency_khz,
        distance_ft,
        our_before_db=our_patterns[0].distortion_db,
        our_least_db=least_db,
        our_most_db=most_db,
        nec_before_db=before_db,
        our_after_db=our_patterns[1].distortion_db,
        nec_after_db=after_db,
        our_volts=stress.rms_volts,
        nec_volts=amps * abs(ohms),
        our_amps=stress.rms_amps,
        nec_amps=amps,
    )


class SplitRow(NamedTuple):
    """The split that our search chose, built as it says, for 1 kW."""

    height_ft: float
    frequency_khz: float
    upper_pf: float
    our_before_mv_m: float
    nec_before_mv_m: float
    our_mv_m: float
    nec_mv_m: float
    our_volts: float
    nec_volts: float
    our_amps: float
    nec_amps: float


def _fed(tower: Tower, stub_ft: float) -> tuple[float, float]:
    """Return the field in mV/m, and the current in the upper capacitor, for 1 kW."""
    lattice = Lattice(tower, stub_ft)
    ohms = 1 / (1j * tower.upper_pf * siemens_per_pf(tower.frequency_khz))
    loads = shared_load(lattice.upper_tags, ohms)
    result = run_nec(lattice.cards, tower.frequency_khz, loads, lattice.foot_tags)
    volts = math.sqrt(WATTS / sum(result.amps[tag] for tag in lattice.foot_tags).real)
    amps = abs(sum(result.amps[tag] for tag in lattice.upper_tags)) * volts
    return 1000 * volts * math.sqrt(np.mean(abs(result.field_v_m) ** 2)), amps


def split_row(tower: Tower) -> SplitRow:
    before, _, split = search_split(tower, 0.88 * tower.height_ft, 50)
    assert split is not None
    ours = upper_capacitor(split, WATTS, 0)
    nec_mv_m, nec_amps = _fed(split.tower, split.stub_ft)
    return SplitRow(
        tower.height_ft,
        tower.frequency_khz,
        split.tower.upper_pf,
        our_before_mv_m=before.field_mv_m,
        nec_before_mv_m=_fed(tower, before.stub_ft)[0],
        our_mv_m=split.field_mv_m,
        nec_mv_m=nec_mv_m,
        our_volts=ours.rms_volts,
        nec_volts=nec_amps / (split.tower.upper_pf * siemens_per_pf(tower.frequency_khz)),
        our_amps=ours.rms_amps,
        nec_amps=nec_amps,
    )


def detuning_rows() -> list[DetuningRow]:
    rows = [detuning_row(tower) for tower in NEIGHBOURS]
    return rows + [detuning_row(tower, braced=True) for tower in BRACED_NEIGHBOURS]


def site_rows() -> list[SiteRow]:
    return [site_row(tower, distance_ft) for tower, distance_ft in SITES]


def split_rows() -> list[SplitRow]:
    return [split_row(tower) for tower in TALL_TOWERS]


if __name__ == "__main__":
    for rows_of in (detuning_rows, site_rows, split_rows):
        print(tabulate(rows_of(), headers="keys", floatfmt=".4g"), end="\n\n", flush=True)

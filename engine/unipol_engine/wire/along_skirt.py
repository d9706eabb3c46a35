"""The volts, the current and the charge along a skirt's wires, at any frequencies of a channel."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from unipol_engine.arrays import Complexes, Floats
from unipol_engine.wire.antenna import Antenna
from unipol_engine.wire.mesh import Conductor, Mesh
from unipol_engine.wire.solver import (
    CAPACITOR,
    FEED,
    MAST,
    feed_chain,
    loads_ohms,
    respond,
    volts_left,
)
from unipol_engine.wire.static import between

EPSILON_0 = 8.854e-12  # farads a metre
_CHARGE_SAMPLES = 400
# A channel is solved at these places, from one edge (-1) to the other (1). It is wide if its edges
# are further than `_NARROW_SHARE` of the carrier from its middle.
_NARROW_NODES = np.array([-1, -0.6, 0, 0.6, 1])
_WIDE_NODES = np.array([-1, -0.9, -0.7, -0.4, 0, 0.4, 0.7, 0.9, 1])
_NARROW_SHARE = 0.02
# The solver keeps one mesh over this share of the carrier, and interpolation needs one mesh.
_WIDEST_SHARE = 0.49
# Above this the power that is fed is lost in rounding.
_HIGHEST_Q = 1e8


class AlongSkirt(NamedTuple):
    """RMS phasors for one watt into the feed. The last axis is the frequency.

    `volts` are from a wire to the mast, with a row for each of `heights_m`. The amps and the
    charge are those of one wire, each at heights of its own. `capacitor_volts` are across the
    upper skirt's capacitor, and are 0 if there is none.
    """

    heights_m: Floats
    volts: Complexes
    amps_heights_m: Floats
    wire_amps: Complexes
    charge_heights_m: Floats
    coulombs_per_m: Complexes
    bond_amps: Complexes
    capacitor_volts: Complexes

    def mixed(self, shares: Complexes) -> "AlongSkirt":
        """Return new frequencies (the columns of `shares`), each a sum of these (its rows)."""
        return self._replace(
            volts=self.volts @ shares,
            wire_amps=self.wire_amps @ shares,
            coulombs_per_m=self.coulombs_per_m @ shares,
            bond_amps=self.bond_amps @ shares,
            capacitor_volts=self.capacitor_volts @ shares,
        )

    def only_between(self, low_m: float, high_m: float) -> "AlongSkirt":
        """Return the same, with nothing on the wires outside these heights or on the capacitor."""

        def kept(heights_m: Floats, phasors: Complexes) -> Complexes:
            return np.asarray(phasors * ((low_m < heights_m) & (heights_m < high_m))[:, None])

        return self._replace(
            volts=kept(self.heights_m, self.volts),
            wire_amps=kept(self.amps_heights_m, self.wire_amps),
            coulombs_per_m=kept(self.charge_heights_m, self.coulombs_per_m),
            capacitor_volts=0 * self.capacitor_volts,
        )


class _WireRun(NamedTuple):
    """A conductor, and the amps in all its copies at both ends of each segment, by frequency."""

    conductor: Conductor
    amps: Complexes

    @property
    def amps_per_m(self) -> Complexes:
        """The slope of the current in each segment."""
        return np.asarray((self.amps[1::2] - self.amps[::2]) / self.conductor.lengths_m.T)

    def wire_amps_at(self, heights_m: Floats) -> Complexes:
        """Return the amps in one of an upright conductor's wires. They are 0 beyond its ends."""
        ends_m = self.conductor.nodes_m[0].repeat(2)[1:-1]
        columns = [np.interp(heights_m, ends_m, each, left=0, right=0) for each in self.amps.T]
        return np.asarray(np.array(columns).T / self.conductor.copies)

    def wire_amps_per_m_at(self, heights_m: Floats) -> Complexes:
        """Return the slope of the current in one of its wires. It is 0 beyond the ends."""
        segment = np.searchsorted(self.conductor.nodes_m[0], heights_m)
        slopes = np.pad(self.amps_per_m, ((1, 1), (0, 0)))
        return np.asarray(slopes[segment] / self.conductor.copies)


def _runs(mesh: Mesh, tent_amps: Complexes) -> list[_WireRun]:
    """Return each conductor with its currents, given the tents' amps by frequency."""
    at_ends = mesh.tents @ tent_amps
    runs = []
    for conductor, rows in zip(mesh.conductors, mesh.end_rows, strict=True):
        runs.append(_WireRun(conductor, at_ends[rows]))
    return runs


def _potentials(conductor: Conductor, runs: list[_WireRun], omega: Floats) -> Complexes:
    """Return each segment's mean potential in volts: the sum of q / (4 pi epsilon r).

    The charge a metre is q = -(dI/dz) / (j omega). Retardation is left out, since it adds the
    same to a wire as to the mast beside it.
    """
    total = sum(between(conductor, run.conductor)[1][0] @ run.amps_per_m for run in runs)
    return np.asarray(1j * total / (4 * math.pi * EPSILON_0 * omega * conductor.lengths_m.T))


def _volts_to_mast(meshes: list[list[_WireRun]], omega: Floats) -> tuple[Floats, Complexes]:
    """Return the middle of each segment of the skirts, and its volts to the mast there."""
    runs = [run for mesh in meshes for run in mesh]
    mast = meshes[0][0].conductor
    mast_volts = _potentials(mast, runs, omega)
    heights_m = []
    volts = []
    for wire, _ in meshes[0]:
        if wire.is_fold:
            middles_m = (wire.z_m[0, 1:] + wire.z_m[0, :-1]) / 2
            beside = np.searchsorted(mast.z_m[0], middles_m) - 1  # both are cut at the same heights
            heights_m.append(middles_m)
            volts.append(_potentials(wire, runs, omega) - mast_volts[beside])
    return np.concatenate(heights_m), np.concatenate(volts)


def _wire_amps(folds: list[_WireRun]) -> tuple[Floats, Complexes]:
    """Return heights just below and above each node of the folds, and one wire's amps there."""
    nodes_m = np.concatenate([run.conductor.nodes_m[0] for run in folds])
    heights_m = np.concatenate([nodes_m - 1e-6, nodes_m + 1e-6])
    return heights_m, np.sum([run.wire_amps_at(heights_m) for run in folds], axis=0)


def _wire_charge(folds: list[_WireRun], stub: Conductor, omega: Floats) -> tuple[Floats, Complexes]:
    """Return heights along the folds, and one wire's coulombs a metre there: -(dI/dz) / (j omega).

    Heights within a bond's length of the ground and of the stub are left out, since the charge
    there depends on the fittings.
    """
    bond_m = float(stub.lengths_m.sum())
    stub_m = float(stub.z_m[0, 0])
    top_m = max(run.conductor.nodes_m[0].max() for run in folds)
    heights_m = top_m * (np.arange(_CHARGE_SAMPLES) + 0.5) / _CHARGE_SAMPLES
    clear = (heights_m > bond_m) & (abs(heights_m - stub_m) > bond_m)
    if clear.any():
        heights_m = heights_m[clear]
    slopes = np.sum([run.wire_amps_per_m_at(heights_m) for run in folds], axis=0)
    return heights_m, 1j * slopes / omega


def _along_wires(
    antenna: Antenna, meshes: list[list[_WireRun]], port_volts: Complexes, omega: Floats
) -> AlongSkirt:
    """Return what the skirt bears with these currents.

    `port_volts` has two rows: the volts from the folds' feet to the mast, and the capacitor's.
    """
    folds = [run for mesh in meshes for run in mesh if run.conductor.is_fold]
    # The stub is the last mesh, or else the wires end at it and it is the first bond.
    stub = next(run for run in meshes[-1] if run.conductor.is_bond)
    heights_m, wire_volts = _volts_to_mast(meshes, omega)
    amps_heights_m, wire_amps = _wire_amps(folds)
    charge_heights_m, coulombs_per_m = _wire_charge(folds, stub.conductor, omega)
    # A segment's mean falls short of a wire's open end, where the port's own volts are known.
    foot_volts, capacitor_volts = port_volts
    return AlongSkirt(
        heights_m=np.append([0.0, antenna.cage.upper_skirt_m or 0.0], heights_m),
        volts=np.vstack([foot_volts, capacitor_volts, wire_volts]),
        amps_heights_m=amps_heights_m,
        wire_amps=wire_amps,
        charge_heights_m=charge_heights_m,
        coulombs_per_m=coulombs_per_m,
        bond_amps=stub.amps / stub.conductor.copies,
        capacitor_volts=capacitor_volts,
    )


class _Solved(NamedTuple):
    """The skirt at a few frequencies, each for one volt at its foot. The last axis is theirs.

    `feed` has two rows: the volts and the amps at the end of the lead-in.
    """

    along: AlongSkirt
    feed: Complexes
    tent_amps: Complexes


@lru_cache(maxsize=16)
def _solved(antenna: Antenna, stub_ft: float, each_khz: tuple[float, ...]) -> _Solved:
    """Return the skirt, solved at each of these frequencies."""
    tent_amps = []
    feed = []
    port_volts = []
    for khz in each_khz:
        response = respond(antenna, np.array([stub_ft], dtype=float), khz)
        siemens = response.port_siemens[0]
        count = len(siemens)
        volts = volts_left(siemens, loads_ohms(antenna.lumped, khz)[:count, :count])[:, FEED]
        tent_amps.append([amps[0] @ volts for amps in response.amps])
        chain = feed_chain(antenna.lumped, khz)
        # The chain counts its currents away from the skirt, so they change sign going in and out.
        feed.append(np.linalg.solve(chain, [1, -siemens[FEED] @ volts]) * [1, -1])
        port_volts.append([volts[FEED] - volts[MAST], volts[CAPACITOR:].sum()])

    amps_by_mesh = [np.array(each).T for each in zip(*tent_amps, strict=True)]
    meshes = list(map(_runs, response.meshes, amps_by_mesh))
    omega = 2e3 * math.pi * np.array(each_khz)
    along = _along_wires(antenna, meshes, np.array(port_volts).T, omega)
    return _Solved(along, np.array(feed).T, np.concatenate(amps_by_mesh))


def _shares(nodes_khz: Floats, tent_amps: Complexes, khz: Floats) -> Complexes:
    """Return how much of each solved frequency (a row) makes up each wanted one (a column).

    This is the barycentric form of a rational function. Its weights are those under which the
    solved currents most nearly cancel, which gives it the antenna's own poles. So it finds a
    resonance that is far narrower than the space between the solved frequencies.
    """
    _, _, right_vectors = np.linalg.svd(tent_amps, full_matrices=False)
    weights = right_vectors[-1].conj()
    apart_khz = khz - nodes_khz[:, None]
    terms = weights[:, None] / np.where(apart_khz == 0, 1e-30, apart_khz)
    return np.asarray(terms / terms.sum(axis=0))


def along_skirt(antenna: Antenna, stub_ft: float, khz: Floats) -> AlongSkirt:
    """Return what the skirt bears at each of these frequencies, which lie round its carrier."""
    carrier_khz = antenna.frequency_khz
    widest_khz = _WIDEST_SHARE * carrier_khz
    khz = khz.clip(carrier_khz - widest_khz, carrier_khz + widest_khz)
    khz = khz.clip(*antenna.frequency_range_khz)
    half_khz = (khz.max() - khz.min()) / 2
    nodes = _NARROW_NODES if half_khz <= _NARROW_SHARE * carrier_khz else _WIDE_NODES
    nodes_khz = np.unique((khz.min() + half_khz * (1 + nodes)).clip(max=khz.max()))

    solved = _solved(antenna, stub_ft, tuple(nodes_khz.tolist()))
    shares = _shares(nodes_khz, solved.tent_amps, khz)
    feed_volts, feed_amps = solved.feed @ shares
    volt_amps = feed_volts * feed_amps.conj()
    watts = np.maximum(volt_amps.real, abs(volt_amps) / _HIGHEST_Q)
    return solved.along.mixed(shares / np.sqrt(watts))

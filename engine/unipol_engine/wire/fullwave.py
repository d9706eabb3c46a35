"""Solve a wire model with pymininec, refining it until the answer settles."""

import math
import sys
from collections.abc import Iterator
from importlib.util import find_spec
from typing import NamedTuple

from unipol_engine.checks import InputError
from unipol_engine.tower import LIGHT_M_PER_S
from unipol_engine.wire.wires import Cage, Mesh, graded, mesh

# (segments in a bond, longest segments in a wavelength). The segments next to a bond are as
# short as the bond's own: MININEC gives nonsense once they are over twice the bond's length.
REFINEMENTS = ((1, 60), (2, 90), (3, 120), (4, 160))
SETTLED_CHANGE = 0.02
# Time and memory grow with the square of this.
MOST_SEGMENTS = 700


class Pass(NamedTuple):
    """One solution. `change` is |Z - previous Z| / |Z|, or None on the first."""

    segments: int
    impedance_ohms: complex
    change: float | None

    @property
    def settled(self) -> bool:
        passive = self.impedance_ohms.real > 0
        return passive and self.change is not None and self.change < SETTLED_CHANGE


def require_solver() -> None:
    if find_spec("mininec") is None:
        raise InputError(
            f"The full-wave check needs pymininec. Run: {sys.executable} -m pip install pymininec "
            '(or, in the project\'s folder, pip install ".[fullwave]")'
        )


def refined_mesh(cage: Cage, level: int) -> Mesh:
    bond_segments, per_wavelength = REFINEMENTS[level]
    longest_m = LIGHT_M_PER_S / (cage.frequency_khz * 1e3) / per_wavelength
    return mesh(cage, graded(cage.fold_distance_m / bond_segments, longest_m), bond_segments)


def solve(cage: Cage, model: Mesh) -> complex:
    """The impedance of equal sources at the folds' feet, in parallel."""
    from mininec import mininec

    wires = [mininec.Wire(w.segments, *w.start_m, *w.end_m, w.radius_m) for w in model.wires]
    solver = mininec.Mininec(cage.frequency_khz / 1e3, wires, media=[mininec.ideal_ground])
    for index in model.fed:
        solver.register_source(mininec.Excitation(1 + 0j), 0, index + 1)
    foot_ohms = complex(cage.foot_ohms, 2 * math.pi * cage.frequency_khz * cage.foot_uh * 1e-3)
    solver.register_load(mininec.Impedance_Load(foot_ohms), 0, 1)
    solver.compute()
    return complex(1 / sum(source.current for source in solver.sources))


def refine(cage: Cage) -> Iterator[Pass]:
    """Ever finer solutions, until one has settled or no finer one is affordable."""
    require_solver()
    previous_ohms = None
    for level in range(len(REFINEMENTS)):
        model = refined_mesh(cage, level)
        segments = sum(wire.segments for wire in model.wires)
        if segments > MOST_SEGMENTS:
            if level == 0:
                raise InputError(
                    f"This tower needs {segments} segments, and the full-wave check stops at "
                    f"{MOST_SEGMENTS}. Write a NEC deck and solve that."
                )
            return
        ohms = solve(cage, model)
        change = None if previous_ohms is None else abs(ohms - previous_ohms) / abs(ohms)
        result = Pass(segments, ohms, change)
        yield result
        if result.settled:
            return
        previous_ohms = ohms

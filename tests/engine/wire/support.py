"""What the tests of the full-wave solver share."""

from dataclasses import replace

import numpy as np
from hypothesis import strategies as st

from unipol_engine import drive_point
from unipol_engine.wire import solver
from unipol_engine.wire.antenna import antenna_of


def solved(tower, stub_ft, fineness=1):
    """Return the tower's full-wave solution, with its currents."""
    return solver.solve(antenna_of(tower), stub_ft, fineness)


def ohms(tower, stub_ft, frequency_khz=None):
    """Return the tower's full-wave impedance, as the public API gives it."""
    return drive_point(tower, stub_ft, frequency_khz, model="full-wave")


def direct_ohms(tower, stub_ft):
    """Return the impedance with no stub, and the skirt's own top bond in place of the tap."""
    antenna = antenna_of(replace(tower, upper_folds=True, skirt_top_ft=stub_ft))
    mesh, inverse = solver.stubless(antenna, tower.frequency_khz)
    port_ohms = np.linalg.inv(inverse[np.ix_(mesh.ports, mesh.ports)]) + tower.loss_ohms
    return 1 / np.linalg.inv(port_ohms)[solver.FEED, solver.FEED]


def some(*values):
    """Return a strategy that draws one of these values."""
    return st.sampled_from(values)

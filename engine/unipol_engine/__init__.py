"""The mathematics of UNIPOL and SBNET: numbers in, numbers out.

The names listed here are the public API (docs/api.md). The submodules are not.
"""

from unipol_engine.checks import InputError
from unipol_engine.models import drive_point, find_stub, solve_stubs
from unipol_engine.network.best import best_networks
from unipol_engine.network.ladder import vswr
from unipol_engine.network.loads import SidebandLoad, Sweep
from unipol_engine.network.networks import NetworkSpec
from unipol_engine.network.ratings import part_stresses
from unipol_engine.network.scan import scan_phases
from unipol_engine.network.sidebands import analyse
from unipol_engine.network.synthesis import design_network
from unipol_engine.tower import Tower

__all__ = [
    "InputError",
    "NetworkSpec",
    "SidebandLoad",
    "Sweep",
    "Tower",
    "analyse",
    "best_networks",
    "design_network",
    "drive_point",
    "find_stub",
    "part_stresses",
    "scan_phases",
    "solve_stubs",
    "vswr",
]

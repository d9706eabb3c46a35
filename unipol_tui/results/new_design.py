"""The design that a new job starts from.

It stands apart from `tower.py`, which UNIPOL's dialogue loads, and which therefore knows no design.
"""

from dataclasses import replace

from unipol_engine import NetworkSpec
from unipol_tui.design.document import Design, Kind
from unipol_tui.design.examples import own_design, typical_tower
from unipol_tui.design.job_kinds import JOB_KINDS
from unipol_tui.results.tower import Prediction
from unipol_tui.units import Lengths


def new_design(kind: Kind, lengths: Lengths) -> Design:
    """Return a typical tower of this kind, in round figures, for its owner to type over."""
    tower = typical_tower(kind, lengths)
    stub = Prediction(tower, "full-wave", NetworkSpec.resistance_ohms).nearest_stub
    design = own_design(tower, round(stub.from_top_ft, 2))
    return replace(design, kind=kind, service=JOB_KINDS[kind].service)

"""How far a blind stub is out on the rough simulated towers, with and without their shapes."""

import json
from dataclasses import replace
from statistics import median
from typing import Any, NamedTuple

from tabulate import tabulate

from tools.simulated import ROUGH_FILE, SimulatedTower
from unipol_engine import Tower
from unipol_engine.models import predictor
from unipol_engine.tower import Beam

# A row of the table -> the kinds of tower in it.
GROUPS = {
    "Tapered": ("tapered",),
    "Guyed": ("guyed",),
    "Tapered and guyed together": ("tapered", "guyed"),
    "Crank-up": ("crank-up",),
    "Two beams": ("beams",),
}
HEADINGS = ("Kind", "Towers", "As a uniform mast, ft", "With its shape, ft", "Worst, ft")


class BlindError(NamedTuple):
    """The predicted 50 ohm stub less the simulated tower's own, in feet down the tower."""

    kind: str
    uniform_ft: float
    shaped_ft: float


def shaped_tower(tower: Tower, shape: dict[str, Any]) -> Tower:
    """Return a hurried owner's `tower`, with the `shape` that a careful one could add."""
    return replace(
        tower,
        side_in=shape["base_side_in"],
        top_side_in=shape["top_side_in"],
        spacing_in=shape["spacing_in"],
        leg_radius_in=shape["leg_in"],
        guys_ft=shape["guy_ft"],
        guy_angle_deg=shape["guy_deg"],
        beams=tuple(Beam(**beam) for beam in shape["beams"]),
    )


def _blind_stub_ft(tower: Tower) -> float:
    """Return where the model finds 50 ohms, or else the most that it finds."""
    model = predictor(tower, "full-wave")
    stub = model.find_stub(50) or model.reach()[1]
    return stub.from_top_ft


def blind_errors() -> list[BlindError]:
    """Return each rough tower's errors. The model is told nothing from a record's `unknown`."""
    errors = []
    for record in json.loads(ROUGH_FILE.read_text()):
        simulated = SimulatedTower(record)
        uniform_ft = _blind_stub_ft(simulated.tower)
        shaped_ft = _blind_stub_ft(shaped_tower(simulated.tower, record["shape"]))
        true_ft = simulated.true_stub_ft
        errors.append(BlindError(record["kind"], uniform_ft - true_ft, shaped_ft - true_ft))
    return errors


def shape_rows() -> list[list[str]]:
    """Return the rows under HEADINGS: each group's median errors, and its worst with the shapes."""
    errors = blind_errors()
    rows = []
    for name, kinds in GROUPS.items():
        uniform_ft = [abs(each.uniform_ft) for each in errors if each.kind in kinds]
        shaped_ft = [abs(each.shaped_ft) for each in errors if each.kind in kinds]
        figures_ft = median(uniform_ft), median(shaped_ft), max(shaped_ft)
        rows.append([name, str(len(shaped_ft)), *(f"{ft:.1f}" for ft in figures_ft)])
    return rows


if __name__ == "__main__":
    print(tabulate(shape_rows(), HEADINGS, "github", disable_numparse=True))

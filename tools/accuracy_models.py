"""The accuracy of the models and of the full-wave solver."""

import subprocess
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from tools.accuracy_figures import Figures, keep, table
from tools.cebik import CEBIK_CASES
from tools.mininec import settled_ohms
from tools.seeded import seeded_tower
from tools.shapes import HEADINGS, shape_rows
from unipol_engine import Tower, drive_point, find_stub
from unipol_engine.models import MODELS, Model
from unipol_engine.split.search import search_split
from unipol_engine.tower import FOLDS
from unipol_engine.wire.antenna import antenna_of
from unipol_engine.wire.radiation import field_mv_m, radiated_share
from unipol_engine.wire.solver import solve
from unipol_tui.design.examples import EXAMPLES
from unipol_tui.files.nec import nec_deck
from unipol_tui.paper.figures import paper_figures
from unipol_tui.paper.study import PAPER_GRID
from unipol_tui.quantities import impedance_text

MEASURED_OHMS = {"paper-730": 50 + 135j, "paper-1310": 13.2 - 360j}
SEEDED_TOWERS = 36
ANTI_RESONANT_OHMS = 600


def error(ohms: complex, truth: complex) -> float:
    """Return how far an impedance is from the true one, as a share of the true one's size."""
    return abs(ohms - truth) / abs(truth)


def against_measurements() -> Figures:
    """Return the table of each model against the paper's two measurements."""
    rows = []
    for name, measured in MEASURED_OHMS.items():
        tower = EXAMPLES[name].described_tower
        stub_ft = EXAMPLES[name].stub_ft
        found = (drive_point(tower, stub_ft, model=model) for model in MODELS)
        cells = (f"{impedance_text(ohms)} ({error(ohms, measured):.0%})" for ohms in found)
        rows.append(
            [
                f"{tower.height_ft:g} ft, {tower.frequency_khz:g} kHz",
                impedance_text(measured),
                *cells,
            ]
        )
    return {"measurements": table(rows, "Tower", "Measured", *MODELS)}


def _stub_ft(tower: Tower, model: Model) -> float | None:
    stub = find_stub(tower, model=model)
    return stub.from_top_ft if stub else None


def against_each_other() -> Figures:
    """Return the full-wave 50 ohm stub less UNIPOL's, over the sizes of Figures 8 to 10."""
    rows = []
    for folds in FOLDS:
        cells = []
        for number in (8, 9, 10):
            apart_ft = []
            for side_in, spacing_in in PAPER_GRID:
                tower = replace(
                    paper_figures()[number].tower(folds), side_in=side_in, spacing_in=spacing_in
                )
                old = _stub_ft(tower, "1985")
                corrected = _stub_ft(tower, "corrected")
                new = _stub_ft(tower, "full-wave")
                keep(
                    f"figure {number}",
                    tower,
                    stub_1985_ft=old,
                    stub_corrected_ft=corrected,
                    stub_full_wave_ft=new,
                )
                if old and new:
                    apart_ft.append(new - old)
            cell = f"{min(apart_ft):+.0f} to {max(apart_ft):+.0f}"
            if len(apart_ft) < len(PAPER_GRID):
                cell += f" ({len(apart_ft)} towers)"
            cells.append(cell)
        rows.append([folds, *cells])
    return {"each_other": table(rows, "Folds", "80 degrees", "100 degrees", "120 degrees")}


def the_solver() -> Figures:
    """Return the solver's errors: against pymininec, a finer mesh, its power, and Cebik's cases."""
    errors = []
    changes = []
    balances = []
    for tower, stub_ft in map(seeded_tower, range(SEEDED_TOWERS)):
        solution = solve(antenna_of(tower), stub_ft, 1)
        finer = solve(antenna_of(tower), stub_ft, 2)
        ohms = solution.impedance_ohms
        theirs = settled_ohms(tower, stub_ft)
        keep("seeded", tower, stub_ft=stub_ft, full_wave_ohms=ohms, pymininec_ohms=theirs)
        errors.append((abs(ohms) < ANTI_RESONANT_OHMS, error(ohms, theirs)))
        changes.append((abs(ohms) < ANTI_RESONANT_OHMS, error(ohms, finer.impedance_ohms)))
        balances.append(abs(radiated_share(solution) + solution.lost_share - 1))
    thin = replace(EXAMPLES["paper-730"].described_tower, side_in=0.2, spacing_in=2, radius_in=0.02)
    thin = replace(thin, height_ft=336.8, loss_ohms=0, inductance_uh=0, wire_metal="perfect")
    cebik = (error(drive_point(t, t.skirt_top_ft, model="full-wave"), z) for _, t, z in CEBIK_CASES)
    return {
        "seeded": SEEDED_TOWERS,
        "calm": sum(calm for calm, _ in errors),
        "anti_resonant": ANTI_RESONANT_OHMS,
        "mininec_median": np.median([each for calm, each in errors if calm]),
        "mininec_within": sum(calm and each <= 0.05 for calm, each in errors),
        "mininec_worst": max(each for calm, each in errors if calm),
        "mininec_rest": max(each for calm, each in errors if not calm),
        "mesh_worst": max(each for calm, each in changes if calm),
        "mesh_rest": max(each for calm, each in changes if not calm),
        "balance": max(balances),
        "thin": field_mv_m(solve(antenna_of(thin), 0)),
        "cebik": " and ".join(f"{each:.1%}" for each in cebik),
    }


def nec() -> Figures:
    """Return what nec2c makes of our deck for the paper's 730 kHz tower, beside our own answer.

    The deck leaves the ground loss out, so the tower is taken without it.
    """
    tower = replace(EXAMPLES["paper-730"].described_tower, loss_ohms=0, wire_metal="perfect")
    stub_ft = EXAMPLES["paper-730"].stub_ft
    with TemporaryDirectory() as folder:
        Path(folder, "in").write_text(nec_deck(tower, stub_ft))
        subprocess.run(["nec2c", "-iin", "-oout"], cwd=folder, check=True)
        report = Path(folder, "out").read_text()
    source = report.partition("ANTENNA INPUT PARAMETERS")[2].splitlines()[3].split()
    return {
        "nec_ohms": impedance_text(complex(*map(float, source[6:8])) / tower.wires, 0),
        "nec_gain": float(report.partition("AVERAGE POWER GAIN:")[2].split()[0]),
        "our_ohms": impedance_text(drive_point(tower, stub_ft, model="full-wave"), 0),
    }


def the_tall_tower() -> Figures:
    """Return the field of the paper's 400 ft tower, as built and with its skirt split."""
    design = EXAMPLES["paper-1310"]
    tower = design.described_tower
    split = search_split(tower, design.stub_ft, 50).split
    assert split is not None
    return {
        "tall_field": field_mv_m(solve(antenna_of(tower), design.stub_ft)),
        "split_field": split.field_mv_m,
    }


def shapes() -> Figures:
    """Return the table of what it is worth to describe a tower's shape."""
    return {"shapes": table(shape_rows(), *HEADINGS)}

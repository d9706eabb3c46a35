"""How long a split and a detuning take, and how soon the app gives one up."""

import time
from pathlib import Path
from statistics import median

from tools.every_split import tall_tower
from tools.terminal import Terminal
from unipol_tui.design.document import Design
from unipol_tui.design.edits import change_tower
from unipol_tui.design.examples import own_design
from unipol_tui.files.designs import design_text
from unipol_tui.results.derived import Derived
from unipol_tui.results.new_design import new_design
from unipol_tui.units import Lengths

TAPERED_AND_GUYED = {"side_in": 240, "top_side_in": 24, "leg_radius_in": 1.2, "guys_ft": 60}
_RUNS = 5


def _new_each_time(design: Design) -> list[Design]:
    """The solver remembers, so each run has another height."""
    height_ft = design.described_tower.height_ft
    return [change_tower(design, height_ft=height_ft + run / 100) for run in range(_RUNS)]


def split_s(*, shaped: bool) -> float:
    design = own_design(tall_tower(480, 1450, 36, 2), 423)
    times_s = []
    for each in _new_each_time(change_tower(design, **TAPERED_AND_GUYED) if shaped else design):
        start = time.perf_counter()
        assert Derived(each).split.search is not None
        times_s.append(time.perf_counter() - start)
    return median(times_s)


def detune_s(*, shaped: bool) -> float:
    """With the search for the skirt's length."""
    design = new_design("neighbour", Lengths())
    times_s = []
    for each in _new_each_time(change_tower(design, **TAPERED_AND_GUYED) if shaped else design):
        start = time.perf_counter()
        assert Derived(each).detune.with_best_skirt is not None
        times_s.append(time.perf_counter() - start)
    return median(times_s)


def shaped_design_file(folder: Path) -> Path:
    """A tapered, guyed tower, for the app to open."""
    path = folder / "shaped.toml"
    path.write_text(
        design_text(change_tower(new_design("general", Lengths()), **TAPERED_AND_GUYED))
    )
    return path


def quit_during_a_fit_s(environment: dict[str, str]) -> float:
    """From Ctrl+C, pressed while `f` waits for the first fit, to the end of the process."""
    times_s = []
    for _ in range(_RUNS):
        with Terminal(["unipol", "workbench", "paper-730"], environment) as terminal:
            terminal.wait_for("next take a reading")
            terminal.send("g730 100 +j80\rf")
            terminal.wait_for("Fitting the tower")
            start = time.perf_counter()
            terminal.send("\x03")
            while terminal.process.poll() is None:
                terminal.read(0.002)
            times_s.append(time.perf_counter() - start)
    return max(times_s)


def cancel_a_split_s(environment: dict[str, str]) -> float:
    """From Esc to the word that the search is cancelled."""
    times_s = []
    for _ in range(_RUNS):
        with Terminal(["unipol", "workbench", "paper-730"], environment) as terminal:
            terminal.wait_for("next take a reading")
            terminal.send("w4")
            terminal.wait_for("press d to split")
            terminal.send("d")
            terminal.wait_for("Esc cancels")
            time.sleep(0.25)  # an Esc that comes sooner is taken to have been typed ahead
            start = time.perf_counter()
            terminal.send("\x1b")
            terminal.wait_for("Cancelled")
            times_s.append(time.perf_counter() - start)
    return max(times_s)

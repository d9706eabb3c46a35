"""The workbench's file dialogues. Each calls `report` with what it has done."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from unipol_tui.app.desk import Desk
from unipol_tui.app.screens.dialogs import Dialog, measurement_dialog, open_dialog, save_dialog
from unipol_tui.design.document import EXAMPLES, Design, Measurement
from unipol_tui.files.designs import Opened, design_text, open_design
from unipol_tui.files.nec import nec_deck
from unipol_tui.quantities import printable

Report = Callable[[str], None]


def save_design(desk: Desk, report: Report) -> Dialog:
    def named(path: Path) -> Design:
        """A design keeps the name in its own file, and takes any other file's."""
        if str(path) == desk.design_file:
            return desk.design
        return replace(desk.design, name=printable(path.stem))

    def done(path: Path) -> None:
        desk.change(named(path))
        desk.design_file = str(path)
        report(f"Saved {printable(str(path))}.")

    def text(path: Path) -> str:
        return design_text(named(path), path.absolute().parent)

    return save_dialog(desk, "design", desk.design_file or "tower.toml", text, done)


def save_nec_deck(desk: Desk, report: Report) -> Dialog:
    def done(path: Path) -> None:
        report(f"Saved {printable(str(path))}.")

    deck = nec_deck(desk.design.tower, desk.design.stub_ft)
    return save_dialog(desk, "NEC deck", "tower.nec", lambda _: deck, done)


def choose_design(desk: Desk, report: Report) -> Dialog:
    def accept(name: str) -> None:
        # For a guest, not even a file that happens to have an example's name.
        desk.open(Opened(EXAMPLES[name]) if desk.kiosk else open_design(name), name)
        report(f"Opened {printable(name)}. Press u for the design before it.")

    examples = [(name, f"{name:<12}{design.name}") for name, design in EXAMPLES.items()]
    if desk.kiosk:
        return Dialog("Open an example", "The paper's stations:", accept, choices=examples)
    return open_dialog(desk, "Open a design", (".toml",), accept, examples)


def choose_measurement(desk: Desk, report: Report) -> Dialog:
    def use(measurement: Measurement) -> None:
        measurement.sweep.impedance_at(desk.design.tower.frequency_khz)  # refuses another band's
        desk.change(replace(desk.design, measurement=measurement))
        report(f"{measurement.name} is plotted. To match it, turn the Load knob.")

    return measurement_dialog(desk, use)

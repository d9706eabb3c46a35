"""The questions that save, open and start a design. Each answers with what it has done."""

import time
from dataclasses import replace
from pathlib import Path

from unipol_tui.app.desk import Desk
from unipol_tui.app.screens.dialog import Query
from unipol_tui.app.screens.file_queries import open_query
from unipol_tui.app.screens.save_queries import save_query
from unipol_tui.design.document import Design
from unipol_tui.design.edits import give_tower, set_field
from unipol_tui.design.examples import EXAMPLES
from unipol_tui.design.job_kinds import JOB_KINDS
from unipol_tui.files.designs import Opened, named_for, open_named, text_to_save
from unipol_tui.files.file_kinds import Kind
from unipol_tui.files.state import Kept
from unipol_tui.quantities import printable
from unipol_tui.results.tower import new_design

# No name that can be typed starts with it.
_UNSAVED = "\0"


def usual_name(desk: Desk, suffix: str) -> str:
    if (file := desk.history.file) is None:
        return f"tower{suffix}"
    file = file if suffix == ".toml" else file.with_suffix(suffix)
    return file.name if file.parent == Path().absolute() else str(file)


def save_design(desk: Desk) -> Query[Path]:
    def caution(path: Path) -> str | None:
        if desk.history.changed_on_disk(path):
            return "It has CHANGED since you opened it."
        return None if desk.history.is_as_left(path) else ""

    def text(path: Path) -> str:
        source = desk.history.file
        return text_to_save(named_for(desk.history.design, path, source), path, source)

    return save_query(desk, "design", Kind.DESIGN, usual_name(desk, ".toml"), text, caution)


def _left_behind(desk: Desk) -> str:
    """Return how to get back to the open design, once another has taken its place."""
    if desk.history.unsaved and not desk.kiosk:
        if desk.designs_not_kept():
            return "Your unsaved design could not be kept on disk: u goes back to it, to save it."
        return "Your unsaved design is kept: u goes back to it, and o lists it."
    return "Press u for the design before it."


def _recover(desk: Desk, kept: Kept) -> Query[str]:
    def accept(reply: str) -> str:
        if reply == "d":
            desk.history.discard(kept)
            return "Discarded."
        desk.history.recover(kept)
        return "Recovered. Press s to save it."

    choices = (("r", "r  Recover it"), ("d", "d  Discard it for good"))
    return Query("Unsaved work", kept.document.design.name, accept, choices=choices)


def choose_design(desk: Desk) -> Query[str]:
    unsaved = {f"{_UNSAVED}{n}": kept for n, kept in enumerate(desk.history.other_unsaved())}

    def accept(name: str) -> Query[str] | str:
        if name in unsaved:
            return _recover(desk, unsaved[name])
        # For a guest, not even a file that happens to have an example's name.
        opened, left = (
            Opened(EXAMPLES[name]) if desk.kiosk else open_named(name),
            _left_behind(desk),
        )
        desk.history.open(opened, name)
        return f"Opened {printable(name)}. {left}"

    choices = [(name, f"{name:<12}{design.name}") for name, design in EXAMPLES.items()]
    if desk.kiosk:
        return Query("Open an example", "The paper's stations:", accept, choices=choices)
    for value, (document, _, changed_s) in unsaved.items():
        design = document.design
        when = time.strftime("%d %b %H:%M", time.localtime(changed_s))
        choices.append(
            (
                value,
                f"* unsaved   {when}, {design.frequency_khz:g} kHz, {design.name}",
            )
        )
    return open_query(desk, "Open a design", (".toml",), accept, choices)


def _with_tower_of(new: Design, load_alone: Design) -> Design:
    """A design that was a load alone keeps its readings and its frequency."""
    tower = replace(new.described_tower, frequency_khz=load_alone.frequency_khz)
    design = give_tower(load_alone, tower, new.stub_ft)
    for name in ("kind", "model", "service"):
        design = set_field(design, name, getattr(new, name))
    return design


def new_tower(desk: Desk) -> Query[str]:
    kinds = [kind for kind in JOB_KINDS if kind != "general"]
    by_number = {str(number): kind for number, kind in enumerate(kinds, 1)}

    def accept(reply: str) -> str:
        present, design = desk.history.design, new_design(by_number[reply], desk.lengths)
        report = JOB_KINDS[design.kind].first_hint
        if present.tower is None and present.readings:
            desk.history.change(_with_tower_of(design, present))
            return report
        if desk.history.unsaved:
            report += f" {_left_behind(desk)}"
        desk.history.start(design)
        return report

    choices = [(number, f"{number}  {JOB_KINDS[kind].title}") for number, kind in by_number.items()]
    return Query("A new tower", "What is the job?", accept, choices=choices)

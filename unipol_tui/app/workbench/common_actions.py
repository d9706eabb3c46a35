"""What the keys do that every job has: new, open, save, notes, zoom and back."""

import time
from dataclasses import replace
from pathlib import Path

from unipol_tui.app.desk import Desk
from unipol_tui.app.screens.base import Action
from unipol_tui.app.screens.dialog import Query, ask
from unipol_tui.app.screens.file_names import open_query, save_query, saved_text
from unipol_tui.app.screens.pager import NotesScreen
from unipol_tui.app.screens.plot import PlotScreen
from unipol_tui.app.workbench.live import LiveScreen
from unipol_tui.app.workbench.steps import view_of
from unipol_tui.design.document import Design
from unipol_tui.design.edits import give_tower, set_field
from unipol_tui.design.examples import EXAMPLES
from unipol_tui.design.job_kinds import JOB_KINDS
from unipol_tui.files.designs import Opened, named_for, open_named, text_to_save
from unipol_tui.files.file_kinds import Kind
from unipol_tui.files.state import Kept
from unipol_tui.quantities import printable
from unipol_tui.results.answers import tower_answers
from unipol_tui.results.new_design import new_design

# Marks an unsaved design among the choices of Open. No name that can be typed starts with it.
_UNSAVED = "\0"


def usual_name(desk: Desk, suffix: str) -> str:
    """Return the name to offer for a file with this suffix: the design's own, if it has one."""
    file = desk.history.file
    if file is None:
        return f"tower{suffix}"
    if suffix != ".toml":
        file = file.with_suffix(suffix)
    return file.name if file.parent == Path().absolute() else str(file)


def _save_query(desk: Desk) -> Query[Path]:
    """Return the question that saves the open design, and answers with its path."""

    def caution(path: Path) -> str | None:
        if desk.history.changed_on_disk(path):
            return "It has CHANGED since you opened it."
        return None if desk.history.is_as_left(path) else ""

    def text(path: Path) -> str:
        source = desk.history.file
        return text_to_save(named_for(desk.history.design, path, source), path, source)

    return save_query(desk, "design", Kind.DESIGN, usual_name(desk, ".toml"), text, caution)


async def save_design(screen: LiveScreen) -> None:
    """Ask for a file's name, and save the design there."""

    def saved(path: Path) -> None:
        history = screen.desk.history
        history.saved(named_for(screen.design, path, history.file), path)
        screen.changed(saved_text(path))

    await ask(screen, _save_query(screen.desk), saved)


def _left_behind(desk: Desk) -> str:
    """Return how to get back to the open design, once another has taken its place."""
    if desk.history.unsaved and not desk.kiosk:
        if desk.designs_not_kept():
            return "Your unsaved design could not be kept on disk: u goes back to it, to save it."
        return "Your unsaved design is kept: u goes back to it, and o lists it."
    return "Press u for the design before it."


def _recover_query(desk: Desk, kept: Kept) -> Query[str]:
    """Return the question that recovers or discards unsaved work, and answers with a report."""

    def accept(reply: str) -> str:
        if reply == "d":
            desk.history.discard(kept)
            return "Discarded."
        desk.history.recover(kept)
        return "Recovered. Press s to save it."

    choices = (("r", "r  Recover it"), ("d", "d  Discard it for good"))
    return Query("Unsaved work", kept.document.design.name, accept, choices=choices)


def _open_query(desk: Desk) -> Query[str]:
    """Return the question that opens a design, and answers with a report."""
    others = enumerate(desk.history.other_unsaved())
    unsaved = {f"{_UNSAVED}{number}": kept for number, kept in others}

    def accept(name: str) -> Query[str] | str:
        if name in unsaved:
            return _recover_query(desk, unsaved[name])
        # For a guest, not even a file that happens to have an example's name.
        opened = Opened(EXAMPLES[name]) if desk.kiosk else open_named(name)
        way_back = _left_behind(desk)
        desk.history.open(opened, name)
        return f"Opened {printable(name)}. {way_back}"

    choices = [(name, f"{name:<12}{design.name}") for name, design in EXAMPLES.items()]
    if desk.kiosk:
        return Query("Open an example", "The paper's stations:", accept, choices=choices)
    for value, (document, _, changed_s) in unsaved.items():
        design = document.design
        when = time.strftime("%d %b %H:%M", time.localtime(changed_s))
        line = f"* unsaved   {when}, {design.frequency_khz:g} kHz, {design.name}"
        choices.append((value, line))
    return open_query(desk, "Open a design", (".toml",), accept, choices)


async def open_design(screen: LiveScreen) -> None:
    """Ask for a file, an example or unsaved work, and open it."""

    def opened(report: str) -> None:
        screen.forget_cursors()
        screen.changed(report)

    await ask(screen, _open_query(screen.desk), opened)


def _with_tower_of(new: Design, load_alone: Design) -> Design:
    """Return a design that was a load alone with a new tower. Its readings and frequency stay."""
    tower = replace(new.described_tower, frequency_khz=load_alone.frequency_khz)
    design = give_tower(load_alone, tower, new.stub_ft)
    for name in ("kind", "model", "service"):
        design = set_field(design, name, getattr(new, name))
    return design


def _new_query(desk: Desk) -> Query[str]:
    """Return the question that starts a tower for a kind of job, and answers with a report."""
    kinds = [kind for kind in JOB_KINDS if kind != "general"]
    by_number = {str(number): kind for number, kind in enumerate(kinds, 1)}

    def accept(reply: str) -> str:
        present = desk.history.design
        design = new_design(by_number[reply], desk.lengths)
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


async def start_tower(screen: LiveScreen) -> None:
    """Ask for the kind of job, and start its typical tower."""

    def started(report: str) -> None:
        screen.go_to("Tower")
        screen.forget_cursors()
        screen.changed(report, select="frequency_khz")

    await ask(screen, _new_query(screen.desk), started)


async def show_notes(screen: LiveScreen) -> None:
    """Open the page of this step's notes."""
    notes = await screen.work_out(view_of(screen.step).notes)
    await screen.app.push_screen(NotesScreen(notes, f"Notes: {screen.step}"))


async def zoom(screen: LiveScreen) -> None:
    """Open the plot that is on show, as large as the terminal."""
    view = view_of(screen.step)
    chart = await screen.work_out(lambda derived: view.chart_to_zoom(screen.picture, derived))
    await screen.app.push_screen(PlotScreen(chart, screen.step))


async def go_back(screen: LiveScreen) -> None:
    """Leave the workbench. A changed tower becomes UNIPOL's defaults, if UNIPOL can take it."""
    desk = screen.desk
    tower = screen.design.tower
    if tower and tower != screen.arrived_with.tower and not tower.beyond_1985:
        desk.unipol.defaults |= tower_answers(screen.design)
        desk.state.write_strings("unipol", desk.unipol.defaults)
    await screen.app.run_action("back")


ACTIONS: dict[str, Action] = {
    "back": go_back,
    "new": start_tower,
    "open": open_design,
    "save": save_design,
    "notes": show_notes,
    "zoom": zoom,
}

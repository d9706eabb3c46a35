"""What the Tune step's keys do."""

import datetime
from dataclasses import replace
from pathlib import Path

from unipol_engine import InputError
from unipol_engine.tuning.readings import USABLE_BAND
from unipol_tui.app.desk import Desk
from unipol_tui.app.screens.base import Action
from unipol_tui.app.screens.dialog import Query, ask
from unipol_tui.app.screens.measurement_queries import sweep_query
from unipol_tui.app.workbench.live import LiveScreen
from unipol_tui.app.workbench.tower.actions import find_stub
from unipol_tui.app.workbench.tune.knobs import ReadingKnob
from unipol_tui.design import reading_edits
from unipol_tui.design.readings import LoggedReading
from unipol_tui.design.readings_in_use import last_day_on_band
from unipol_tui.design.typed.places import example_place, read_stub
from unipol_tui.design.typed.reading_lines import next_reading, read_coax_ft
from unipol_tui.files.measurements import readings_of
from unipol_tui.files.sweeps import SweepFile
from unipol_tui.jobs.plan.advice import against_the_plan_text
from unipol_tui.jobs.tower.remarks import unstated_end_text
from unipol_tui.jobs.tune.advice import TuneAdvice
from unipol_tui.jobs.tune.log import hookup_text, readings_are_text
from unipol_tui.jobs.tune.mistakes import QUESTIONS
from unipol_tui.quantities import printable
from unipol_tui.results.plan import with_advised_stub


def _mend_query(desk: Desk, advice: TuneAdvice) -> Query[str]:
    """Return the question whether the suspected mistake was made. A yes mends the readings."""
    assert advice.tuning.suspicion is not None
    design = desk.history.design
    mistake = advice.tuning.suspicion.mistake

    def mend(coax_ft: float) -> str:
        desk.history.change(reading_edits.mend_mistake(design, mistake._replace(coax_ft=coax_ft)))
        return "The readings are mended. Press u if that was not the mistake."

    def yes_or_no(answer: str) -> str:
        if answer == "y":
            return mend(coax_ft=0)
        return "The readings are as they were. Press e for their move as they stand."

    def cable(text: str) -> str:
        return mend(read_coax_ft(text, desk.lengths))

    title = QUESTIONS[mistake.kind]
    text = f"The readings do not fit. {advice.answer().text}"
    if mistake.kind == "cable":
        text += f"\n\nMeasure the cable. How long is it, in {desk.lengths.unit}?"
        return Query(title, text, cable, default="")
    return Query(title, text, yes_or_no, choices=(("n", "n  No"), ("y", "y  Yes: mend them")))


async def move_or_mend(screen: LiveScreen) -> None:
    """Move the stub as advised, or if the readings do not fit, offer to mend them.

    Until there is a reading, the stub goes where it is predicted.
    """
    if not screen.design.read_stubs_ft:
        await find_stub(screen)
        return
    advice = await screen.work_out(TuneAdvice)
    if advice.tuning.suspected in QUESTIONS:
        await ask(screen, _mend_query(screen.desk, advice), screen.changed)
        return
    if not advice.tuning.fits:
        raise InputError(f"{advice.answer().title}, so there is no advice to follow.")
    design = with_advised_stub(screen.design, advice.tuning)
    place = screen.desk.lengths.stub(design.stub_ft, advice.tower.height_ft)
    report = f"The stub is {place}. Read again there, or go on to Match."
    against_the_plan = await screen.work_out(against_the_plan_text)
    if against_the_plan:
        report = f"Moved. {against_the_plan} Press u to put it back."
    elif advice.stays:
        report = f"The stub stays {place}. Go on to Match."
    elif advice.tuning.stub is None:
        report = f"That comes nearest to the target. {report}"
    screen.change(design, report)


def keep_stub(screen: LiveScreen) -> None:
    """Leave the stub where it was last read, and go on to match what was read there."""
    design = reading_edits.match_measured(screen.design)
    where = "stays"
    if design.stub_ft != screen.design.stub_ft:
        where = f"goes back to {screen.desk.lengths.place(design.stub_ft)} down"
    screen.go_to("Match")
    screen.change(design, f"The stub {where}, and the network matches what was read.")


def _chosen_reading(screen: LiveScreen) -> ReadingKnob:
    knob = screen.panel.selected
    if not isinstance(knob, ReadingKnob):
        raise InputError("That key is for a reading: choose one in the Tune step.")
    return knob


def toggle_reading(screen: LiveScreen) -> None:
    """Leave the chosen reading out, or take it back in."""
    screen.change(reading_edits.toggle_reading(screen.design, _chosen_reading(screen).index))


def reverse_x(screen: LiveScreen) -> None:
    """Reverse the sign of the chosen reading's reactance."""
    index = _chosen_reading(screen).index
    reading = screen.design.readings[index]
    design = reading_edits.replace_reading(screen.design, index, reading.with_x_reversed())
    screen.change(design, "X is reversed.")


def give_hookup(screen: LiveScreen) -> None:
    """Give the answers under "How was it read?" to the chosen reading, or to the last day's."""
    design = screen.design
    knob = screen.panel.selected
    if screen.step != "Tune" or not design.readings:
        raise InputError("That key is for the readings of the Tune step.")
    indices = last_day_on_band(design.readings, design.frequency_khz)
    if isinstance(knob, ReadingKnob):
        indices = [knob.index]
    if not indices:
        raise InputError("The readings are all of another band. Choose one to correct it.")
    count = readings_are_text(len(indices))
    report = f"{count} now taken as read {hookup_text(design.hookup, screen.desk.lengths)}."
    screen.change(reading_edits.give_hookup(design, indices), report)


def _file_query(desk: Desk, day: datetime.date | None) -> Query[str]:
    """Return the questions that add a file's readings, and that answer with a report."""
    design = desk.history.design
    lengths = desk.lengths
    carrier_khz = design.frequency_khz
    usual = next_reading(design, day)

    def add(file: SweepFile, path: Path, usual: LoggedReading) -> str:
        readings = readings_of(file, path, design.tower, carrier_khz, usual)
        desk.history.change(reading_edits.add_readings(design, *readings))
        return f"{readings[0].name}: {file.how_read}"

    def use(file: SweepFile, path: Path) -> Query[str] | str:
        low_khz = file.frequencies_khz.min()
        high_khz = file.frequencies_khz.max()
        if not low_khz * (1 - USABLE_BAND) <= carrier_khz <= high_khz * (1 + USABLE_BAND):
            raise InputError(
                f"It covers {low_khz:.10g} to {high_khz:.10g} kHz, and this design is for "
                f"{carrier_khz:g} kHz."
            )
        tower = design.tower
        if tower is None or file.stubs_ft is not None:
            return add(file, path, usual)
        now = f"{lengths.number(design.stub_ft):.2f}"

        def place(text: str) -> str:
            if text == now:
                return add(file, path, usual)
            stub = read_stub(text, tower, lengths)
            placed = replace(usual, stub_ft=stub.from_top_ft, from_ground=stub.from_ground)
            report = add(file, path, placed)
            bare = unstated_end_text(stub, tower.height_ft, lengths)
            return f"{printable(path.name)}: {bare}" if bare else report

        asked = (
            f"It is taken as read {hookup_text(design.hookup, lengths)}.\n\n"
            f"Where was the stub, in {lengths.unit} from the top? "
            f'"{example_place(tower, lengths)} up" is from the ground.'
        )
        text = "\n".join([file.how_read, *file.warnings, asked])
        return Query(printable(path.name), text, place, default=now)

    return sweep_query(desk, use, for_tuning=design.tower is not None)


async def add_file(screen: LiveScreen) -> None:
    """Ask for a file of measurements, and add its readings to the log."""

    def added(report: str) -> None:
        screen.go_to("Tune")
        screen.changed(report)

    await ask(screen, _file_query(screen.desk, screen.bench.day), added)


ACTIONS: dict[str, Action] = {
    "find_stub": move_or_mend,
    "keep": keep_stub,
    "measure": add_file,
    "toggle_reading": toggle_reading,
    "reverse_x": reverse_x,
    "give_hookup": give_hookup,
}

"""The Tune step's knobs: the stub, each reading in the log, the next one, and how it is read."""

import datetime

from unipol_tui.app.workbench.knobs import Bench, FieldKnob, Knob, NumberKnob, knobs_for
from unipol_tui.app.workbench.steps import StepPanel
from unipol_tui.app.workbench.tower.knobs import KNOBS
from unipol_tui.dates import read_date
from unipol_tui.design import reading_edits
from unipol_tui.design.document import Design
from unipol_tui.design.fields import TUNE_FIELDS
from unipol_tui.design.readings import TYPED, LoggedReading
from unipol_tui.design.readings_in_use import uses_of
from unipol_tui.design.typed.places import example_place
from unipol_tui.design.typed.reading_lines import (
    edited_reading,
    example_reading,
    next_reading,
    read_coax_ft,
    read_omega_pf,
    reading_as_typed,
    typed_day,
    typed_place,
    typed_reading,
    with_capacitor,
)
from unipol_tui.files.measurements import pasted_readings
from unipol_tui.jobs.tune.log import WHY_UNUSED, bare_place_findings, day_text, hookup_text
from unipol_tui.render.findings import run_in_title


def _place_report(bench: Bench, text: str) -> str:
    """Return a report that spells out a stub which was typed with no "up" or "down"."""
    tower = bench.design.tower
    place = typed_place(text, tower, bench.lengths)
    if tower is None or place is None:
        return ""
    findings = bare_place_findings(place, tower.height_ft, bench.lengths)
    return " ".join(f"{run_in_title(finding)} {finding.text}" for finding in findings)


def _same_capacitor_report(design: Design, reading: LoggedReading) -> str:
    """Return a reminder if the stub has moved since the last reading, but the capacitor has not.

    Whoever moves the stub dips the SWR again, and may forget to give the new value.
    """
    pf = reading.hookup.capacitor_pf
    if not pf or not design.readings:
        return ""
    last = design.readings[-1]
    if last.hookup.capacitor_pf != pf or last.stub_ft == reading.stub_ft:
        return ""
    return (
        f"Taken with the capacitor at {pf:g} pF, as at the last stub. If you have turned it, set "
        "Capacitor, choose this reading and press h."
    )


def _between_text(reading: LoggedReading, bench: Bench) -> str:
    """Return what stood between the instrument and the feed."""
    hookup = reading.hookup
    between = []
    if hookup.coax_ft:
        between.append(f"{bench.lengths.length(hookup.coax_ft)} of coax")
    if hookup.capacitor_pf:
        between.append(f"{hookup.capacitor_pf:g} pF")
    if hookup.unknown_capacitor:
        between.append("a capacitor")
    if hookup.omega_pf:
        between.append(f"omega {hookup.omega_pf:g} pF")
    return " and ".join(between)


class ReadingKnob(Knob):
    """The reading at `index` in the log.

    `why_unused` is for a reading that is ticked, but that the fit passes over.
    """

    label = "Reading"
    takes_text = True

    def __init__(self, index: int, why_unused: str = "") -> None:
        self.key = f"reading {index}"
        self.index = index
        self._why_unused = why_unused

    def reading(self, design: Design) -> LoggedReading:
        return design.readings[self.index]

    def help(self, bench: Bench) -> str:
        reading = self.reading(bench.design)
        about = f"{day_text(reading.date).capitalize()}, {reading.hookup.instrument}"
        if bench.design.tower and reading.stub_ft is not None:
            about += f", {bench.lengths.place(reading.stub_ft)} from the top"
        if reading.point_count > 1:
            about += ", a sweep (~)"
        if not reading.hookup.at_feed:
            about += f", through {_between_text(reading, bench)} (*)"
        about += "."
        if reading.name != TYPED:
            about = f"{reading.name}. {about}"
        if self._why_unused:
            about = f"Not used: {self._why_unused}. {about}"
        return f"{about} Enter corrects, Space leaves out, j reverses X, Delete removes."

    def value_text(self, bench: Bench) -> str:
        design = bench.design
        return reading_as_typed(self.reading(design), design.tower, bench.lengths)

    def cells(self, bench: Bench) -> tuple[str, str, str]:
        design = bench.design
        reading = self.reading(design)
        tick = "x" if reading.used else " "
        if self._why_unused:
            tick = "-"
        place = "no stub"
        if design.tower and reading.stub_ft is not None:
            place = f"{bench.lengths.up_digits(reading.stub_ft, design.tower.height_ft)} up"
        marks = "~" if reading.point_count > 1 else ""
        if reading.swr_points and reading.hookup.capacitor_pf and reading.hookup.omega_pf:
            marks += f"{reading.hookup.capacitor_pf:.0f}/{reading.hookup.omega_pf:.0f}"
        elif reading.swr_points and reading.hookup.capacitor_pf:
            marks += f"{reading.hookup.capacitor_pf:.0f} pF"
        elif not reading.hookup.at_feed:
            marks += "*"
        return f"[{tick}]{place:>9} ", reading.summary(design.frequency_khz), marks

    def turned(self, bench: Bench, steps: int) -> Bench:
        return bench._replace(design=reading_edits.toggle_reading(bench.design, self.index))

    def typed(self, bench: Bench, text: str) -> Bench:
        design = bench.design
        reading = typed_reading(text, self.reading(design), design.tower, bench.lengths)
        design = reading_edits.replace_reading(design, self.index, reading)
        return bench._replace(design=design, report=_place_report(bench, text))

    def edited(self, bench: Bench, text: str) -> Bench:
        design = bench.design
        old = self.reading(design)
        reading = edited_reading(text, old, design.tower, bench.lengths)
        report = _place_report(bench, text)
        if reading.hookup != old.hookup:
            report = f"It is now taken as read {hookup_text(reading.hookup, bench.lengths)}."
        if reading.stub_ft is None and old.stub_ft is not None:
            report = 'It has no stub now, so it is not fitted. Add "at" and the place, or press u.'
        design = reading_edits.replace_reading(design, self.index, reading)
        return bench._replace(design=design, report=report)

    def removed(self, bench: Bench) -> Bench:
        design = reading_edits.remove_reading(bench.design, self.index)
        return bench._replace(design=design, report="Removed. Press u to bring it back.")


class NewReading(Knob):
    """The line on which the next reading is typed."""

    key = "new reading"
    label = "New reading"
    takes_text = True

    def help(self, bench: Bench) -> str:
        design = bench.design
        text = f"Type kHz, R and X, like {example_reading(design.frequency_khz)}"
        if design.tower is None:
            return f"{text}."
        return (
            f"{text}; or SWR alone: {design.frequency_khz:.10g} swr 1.8. The stub is as above, "
            f'or add "at {example_place(design.tower, bench.lengths)} up".'
        )

    def cells(self, bench: Bench) -> tuple[str, str, str]:
        if bench.day:  # the Day knob may be out of sight
            return "New reading ", f"of {bench.day}", "kHz R X"
        return "New reading ", "", "kHz R X, or kHz swr N"

    def typed(self, bench: Bench, text: str) -> Bench:
        """Return the bench with the reading added. A day typed with it is kept for the next."""
        design = bench.design
        reading = typed_reading(text, next_reading(design, bench.day), design.tower, bench.lengths)
        report = _place_report(bench, text) or _same_capacitor_report(design, reading)
        day = typed_day(text) or bench.day
        if day != bench.day and not report:
            report = f"The next readings are of {day} too, until you change Day."
        design = reading_edits.add_readings(design, reading)
        return bench._replace(design=design, report=report, day=day)

    def pasted(self, bench: Bench, text: str) -> Bench | None:
        """Return the bench with pasted rows added, if they have a heading as a file's would."""
        design = bench.design
        usual = next_reading(design, bench.day)
        readings = pasted_readings(text, design.tower, design.frequency_khz, usual, bench.lengths)
        if readings is None:
            return None
        report = " ".join(readings[0].warning.splitlines()) or readings[0].how_read
        return bench._replace(design=reading_edits.add_readings(design, *readings), report=report)


class _DayHeading(Knob):
    """The line above each day's readings, in a log that has several days."""

    label = "Visit"

    def __init__(self, index: int, date: datetime.date | None) -> None:
        self.key = f"day above {index}"
        self._date = date

    def help(self, bench: Bench) -> str:
        return 'The newest visit decides. To redate a reading, choose it and add "on 2026-11-02".'

    def cells(self, bench: Bench) -> tuple[str, str, str]:
        return "", "", day_text(self._date)


class _Day(Knob):
    """The day of the next reading.

    It is forgotten on leaving the step, so that a later visit is never given an old day.
    """

    key = "day"
    label = "Day"
    takes_text = True

    def help(self, bench: Bench) -> str:
        return (
            "The day of the next reading, like 2026-11-02. It is today again once you leave Tune."
        )

    def words(self, bench: Bench) -> tuple[str, ...]:
        return ("today",)

    def value_text(self, bench: Bench) -> str:
        return bench.day.isoformat() if bench.day else "today"

    def cells(self, bench: Bench) -> tuple[str, str, str]:
        return f"  {self.label:<15}", self.value_text(bench).rjust(10), ""

    def turned(self, bench: Bench, steps: int) -> Bench:
        today = datetime.date.today()
        start = min(bench.day or today, today)
        day = datetime.date.fromordinal(max(1, start.toordinal() + steps))
        return bench._replace(day=day if day < today else None)

    def typed(self, bench: Bench, text: str) -> Bench:
        if text.strip().lower() == "today":
            return bench._replace(day=None)
        return bench._replace(day=read_date(text))


class _HowRead(Knob):
    """The question "How was it read?", as a heading over the knobs that answer it."""

    key = "how read"
    label = "How was it read?"

    def help(self, bench: Bench) -> str:
        return (
            f"The next reading is taken {hookup_text(bench.design.hookup, bench.lengths)}. Change "
            "that below. Each reading keeps its own answers; h gives it these."
        )

    def cells(self, bench: Bench) -> tuple[str, str, str]:
        return self.label, "", ""


class _Coax(NumberKnob):
    """The length of cable that the next reading is taken through."""

    def words(self, bench: Bench) -> tuple[str, ...]:
        return ("none",)

    def cells(self, bench: Bench) -> tuple[str, str, str]:
        if bench.design.hookup.coax_ft:
            return super().cells(bench)
        label, value, _ = super().cells(bench)
        return label, "none".rjust(len(value)), ""

    def typed(self, bench: Bench, text: str) -> Bench:
        return bench._replace(design=self.set(bench.design, read_coax_ft(text, bench.lengths)))


class _Capacitor(NumberKnob):
    """The series capacitor of the next reading. It turns from "unknown" past "none" to a value."""

    def words(self, bench: Bench) -> tuple[str, ...]:
        return ("none", "unknown")

    def help(self, bench: Bench) -> str:
        return (
            'The pF of any series capacitor that it was read through. Left gives "unknown". '
            "An omega match's other one comes next."
        )

    def cells(self, bench: Bench) -> tuple[str, str, str]:
        hookup = bench.design.hookup
        if hookup.capacitor_pf:
            return super().cells(bench)
        label, value, _ = super().cells(bench)
        word = "unknown" if hookup.unknown_capacitor else "none"
        return label, word.rjust(len(value)), ""

    def turned(self, bench: Bench, steps: int) -> Bench:
        hookup = bench.design.hookup
        if steps < 0 and not hookup.capacitor_pf:
            return self.typed(bench, "unknown")
        if hookup.unknown_capacitor:
            return self.typed(bench, "none")
        return super().turned(bench, steps)

    def typed(self, bench: Bench, text: str) -> Bench:
        hookup = with_capacitor(bench.design.hookup, text)
        return bench._replace(design=reading_edits.set_hookup(bench.design, hookup))


class _OmegaCapacitor(NumberKnob):
    """The capacitor across the feed, for a reading through an omega match."""

    def words(self, bench: Bench) -> tuple[str, ...]:
        return ("none",)

    def cells(self, bench: Bench) -> tuple[str, str, str]:
        if bench.design.hookup.omega_pf:
            return super().cells(bench)
        label, value, _ = super().cells(bench)
        return label, "none".rjust(len(value)), ""

    def typed(self, bench: Bench, text: str) -> Bench:
        return bench._replace(design=self.set(bench.design, read_omega_pf(text)))


class _Answer(Knob):
    """A knob that answers "How was it read?", set in under that heading.

    A change is for the next reading alone, and it says so if there are others.
    """

    def __init__(self, knob: FieldKnob) -> None:
        self.knob = knob
        self.key = knob.key
        self.label = knob.label
        self.takes_text = knob.takes_text

    def help(self, bench: Bench) -> str:
        return self.knob.help(bench)

    def words(self, bench: Bench) -> tuple[str, ...]:
        return self.knob.words(bench)

    def allowed(self, bench: Bench) -> str:
        return self.knob.allowed(bench)

    def value_text(self, bench: Bench) -> str:
        return self.knob.value_text(bench)

    def cells(self, bench: Bench) -> tuple[str, str, str]:
        label, value, unit = self.knob.cells(bench)
        return f"  {label:<16}", value, unit

    def _with_reminder(self, bench: Bench) -> Bench:
        readings = bench.design.readings
        if not readings or readings[-1].hookup == bench.design.hookup:
            return bench
        report = "That is for the next reading. If all the last day's were read so too, press h."
        if self.key in ("capacitor_pf", "omega_pf") and getattr(readings[-1].hookup, self.key):
            report = "That is for the next reading. To correct one, choose it and press h."
        return bench._replace(report=report)

    def turned(self, bench: Bench, steps: int) -> Bench:
        return self._with_reminder(self.knob.turned(bench, steps))

    def typed(self, bench: Bench, text: str) -> Bench:
        return self._with_reminder(self.knob.typed(bench, text))


_OWN_KNOBS: dict[str, type[FieldKnob]] = {
    "coax_ft": _Coax,
    "capacitor_pf": _Capacitor,
    "omega_pf": _OmegaCapacitor,
}
_ANSWERS = [
    _Answer(knob)
    for name, knob in knobs_for(TUNE_FIELDS, _OWN_KNOBS).items()
    if name != "unknown_capacitor"
]


def _log(design: Design) -> list[Knob]:
    """Return a knob for each reading, under a heading for each day if there are several."""
    uses = uses_of(design)
    days = [reading.date for reading in design.readings]
    several_days = len(set(days)) > 1
    knobs: list[Knob] = []
    for index, day in enumerate(days):
        if several_days and (index == 0 or day != days[index - 1]):
            knobs.append(_DayHeading(index, day))
        use = uses.get(index, "used")
        knobs.append(ReadingKnob(index, WHY_UNUSED.get(use, "")))
    return knobs


def tune_knobs(bench: Bench) -> list[Knob]:
    """Return the knobs on show: the stub, the log, the next reading, and how it is read."""
    design = bench.design
    stub = [KNOBS["stub_ft"]] if design.tower else []
    answers = [answer for answer in _ANSWERS if answer.knob.field.applies(design)]
    return [*stub, *_log(design), NewReading(), _HowRead(), *answers, _Day()]


PANEL = StepPanel(
    purpose="enter readings, and get the move",
    knobs=tune_knobs,
    first_knob="new reading",
    width=39,
    footer={
        "step(1)": "Match",
        "find_stub": "Move stub",
        "keep": "Keep stub",
        "measure": "File",
        "view(1)": "View",
        "undo": "Undo",
    },
)

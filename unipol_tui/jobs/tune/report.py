"""A report's sections on what was read: the impedance, and the log with the fit's remarks."""

from collections.abc import Callable
from itertools import groupby

import numpy as np

from unipol_engine.tuning.readings import points_of
from unipol_tui.design.readings import LoggedReading, shown_text
from unipol_tui.design.readings_in_use import for_the_engine
from unipol_tui.jobs.tune.advice import TuneAdvice
from unipol_tui.jobs.tune.charts import fitted_frequency_chart, resistance_chart
from unipol_tui.jobs.tune.log import WHY_UNUSED, hookup_text
from unipol_tui.quantities import impedance_text
from unipol_tui.render.chart import Chart
from unipol_tui.render.document import Beside, Facts, Item, Listing, Section, printable
from unipol_tui.render.finding_kinds import FindingKind
from unipol_tui.render.findings import or_why
from unipol_tui.render.svg_plot import plot_figure
from unipol_tui.render.tables import Table
from unipol_tui.results.derived import Derived

_MOST_POINTS_LISTED = 7
_NO_VALUE = "-"
# The first page has the warnings and the move. These are the notes that belong here.
_KINDS_TOLD_HERE = (FindingKind.UNCHANGED, FindingKind.SPACING, FindingKind.FIT)

_Row = tuple[str, ...]


def _plot(derived: Derived, chart_of: Callable[[Derived], Chart]) -> list[Item]:
    """Return one plot of the impedance, or the reason why there is none."""

    def plot() -> list[Item]:
        chart = chart_of(derived)
        caption = f"{chart.title}."
        if chart.bands:
            caption += " It lies in the shaded band nine times in ten."
        return [plot_figure(caption, chart)]

    return or_why("No plot", derived.lengths, plot)


def measured_impedance_section(derived: Derived) -> Section:
    """Return the impedance as it was read: by frequency, and for a tower by stub too."""
    title = "The antenna's impedance"
    by_frequency = _plot(derived, fitted_frequency_chart)
    if derived.design.tower is None:
        return Section(title, by_frequency, "measured")
    plots = Beside(by_frequency, _plot(derived, resistance_chart))
    curves = "fitted" if derived.is_fitted else "predicted"
    return Section(title, [plots], f"points measured, curves {curves}")


def _listed_indices(khz: list[float], carrier_khz: float, offset_khz: float) -> list[int]:
    """Return which of a reading's points to list, from the lowest frequency up.

    Of a long sweep, they are those nearest to the carrier and to two offsets on each side of it.
    """
    if len(khz) <= _MOST_POINTS_LISTED:
        return sorted(range(len(khz)), key=lambda index: khz[index])
    indices = []
    for offsets in range(-2, 3):
        wanted_khz = carrier_khz + offset_khz * offsets
        nearest = int(abs(np.array(khz) - wanted_khz).argmin())
        if nearest not in indices:
            indices.append(nearest)
    return indices


def _source(derived: Derived, number: int) -> str:
    """Return where a reading came from, how it was taken, and why it is not used if it is not."""
    reading = derived.design.readings[number]
    name = printable(reading.name)
    if not reading.is_read:
        return f"{name}: not read. {printable(reading.warning)}"
    hookup = hookup_text(reading.hookup, derived.lengths)
    sentences = [f"{name}.", f"Taken {hookup}.", reading.how_read]
    if reading.point_count > _MOST_POINTS_LISTED:
        sentences.append(f"Only a few of its {reading.point_count} points are listed.")
    use = derived.tune.uses.get(number, "used")
    if not reading.used:
        sentences += ["Not used.", printable(reading.warning)]
    elif use != "used":
        sentences.append(f"Not used: {WHY_UNUSED[use]}.")
    return " ".join(sentence for sentence in sentences if sentence)


def _at_feed_cell(reading: LoggedReading, khz: float) -> str:
    """Return a point's impedance worked back to the feed, if it was read somewhere else."""
    if reading.gives_impedance and not reading.hookup.at_feed and khz > 0:
        return impedance_text(complex(reading.sweep.impedance_at(khz)))
    return _NO_VALUE


def _fitted_cell(derived: Derived, number: int, khz: float) -> str:
    """Return the fit's impedance for a point, if the point's reading is part of the fit."""
    model = derived.tune.fitted_model
    stub_ft = derived.design.readings[number].stub_ft
    if model is None or stub_ft is None or derived.tune.uses.get(number) != "used":
        return _NO_VALUE
    low_khz, high_khz = model.frequency_range_khz
    if not low_khz <= khz <= high_khz:
        return _NO_VALUE
    return impedance_text(complex(model.ohms(stub_ft, khz)))


def _reading_rows(derived: Derived, number: int, source_mark: str) -> list[_Row]:
    """Return a row for each of a reading's points that is listed."""
    design = derived.design
    reading = design.readings[number]
    if not reading.is_read:
        return []
    down = _NO_VALUE
    up = _NO_VALUE
    if design.tower and reading.stub_ft is not None:
        down = derived.lengths.digits(reading.stub_ft)
        up = derived.lengths.up_digits(reading.stub_ft, design.tower.height_ft)
    points = points_of(for_the_engine(reading), 0)
    frequencies_khz = [point.khz for point in points]
    rows: list[_Row] = []
    for index in _listed_indices(frequencies_khz, design.frequency_khz, design.offset_khz):
        point = points[index]
        shown = shown_text(point.ohms, point.swr, reading.hookup)
        at_feed = _at_feed_cell(reading, point.khz)
        fitted = _fitted_cell(derived, number, point.khz)
        rows.append((source_mark, down, up, f"{point.khz:.7g}", shown, at_feed, fitted))
    return rows


def _without_empty_columns(table: Table) -> Table:
    kept = []
    for column in range(len(table.headings)):
        if any(row[column] != _NO_VALUE for row in table.rows):
            kept.append(column)
    headings = tuple(table.headings[column] for column in kept)
    return Table(headings, [tuple(row[column] for column in kept) for row in table.rows])


def _log(derived: Derived) -> list[Item]:
    """Return a table for each visit, the newest first, and then the sources that they cite."""
    readings = derived.design.readings
    unit = derived.lengths.unit
    place_headings = ("source", f"{unit} down", f"{unit} up", "kHz")
    headings = (*place_headings, "read, ohms", "at the feed", "fitted, feed")

    def day_of(number: int) -> str:
        date = readings[number].date
        return date.isoformat() if date else ""

    newest_first = sorted(range(len(readings)), key=day_of, reverse=True)
    # Readings with the same source share one mark, such as "[1]".
    marks: dict[str, str] = {}
    items: list[Item] = []
    for day, numbers in groupby(newest_first, key=day_of):
        rows = []
        for number in numbers:
            mark = marks.setdefault(_source(derived, number), f"[{len(marks) + 1}]")
            rows += _reading_rows(derived, number, mark)
        if rows:
            caption = f"Visit of {day}" if day else "Undated"
            items.append(Listing(caption, _without_empty_columns(Table(headings, rows))))
    items.append(Facts([(mark, source) for source, mark in marks.items()]))
    return items


def _fit_remarks(derived: Derived) -> list[Item]:
    """Return what the fit made of the readings, or why they do not fit."""
    advice = TuneAdvice(derived)
    if not advice.tuning.fits:
        return [advice.answer()._replace(severity="note")]  # the first page has it as a warning
    return [finding for finding in advice.remarks() if finding.kind in _KINDS_TOLD_HERE]


def readings_section(derived: Derived) -> Section:
    """Return the log of readings, visit by visit, and the fit's remarks on them."""
    design = derived.design
    if not design.readings:
        return Section("Readings", ["None has been taken."])
    blocks = _log(derived)
    if design.tower:
        blocks += or_why("No fit", derived.lengths, lambda: _fit_remarks(derived))
    basis = "measured and fitted" if derived.tune.fitted_model else "measured"
    return Section("Readings", blocks, basis)

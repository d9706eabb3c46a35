"""What was read on the tower, visit by visit, and what the fit made of it."""

from itertools import groupby

import numpy as np

from unipol_engine.tuning.readings import points_of
from unipol_tui.design.readings import LoggedReading, shown_text
from unipol_tui.design.readings_in_use import for_the_engine
from unipol_tui.jobs.tune.advice import tune_advice
from unipol_tui.jobs.tune.log import WHY_UNUSED, hookup_text
from unipol_tui.quantities import impedance_text
from unipol_tui.render.document import Facts, Item, Listing, Section, printable
from unipol_tui.render.findings import or_why
from unipol_tui.render.tables import Table
from unipol_tui.results.derived import Derived

_MOST_POINTS_LISTED = 7
# The first page has the warnings and the move. These are the notes that belong here.
_KINDS_TOLD_HERE = ("unchanged", "spacing", "fit")


def _listed(khz: list[float], carrier_khz: float, offset_khz: float) -> list[int]:
    """Which points to list: of a long sweep, those nearest to the carrier and to either side."""
    if len(khz) <= _MOST_POINTS_LISTED:
        return sorted(range(len(khz)), key=khz.__getitem__)
    wanted_khz = carrier_khz + offset_khz * np.arange(-2, 3)
    return list(dict.fromkeys(abs(np.array(khz)[:, None] - wanted_khz).argmin(axis=0).tolist()))


def _source(derived: Derived, number: int) -> str:
    """Where a reading came from, how it was taken, and why it is not used if it is not."""
    reading = derived.design.readings[number]
    name = printable(reading.name)
    if not reading.is_read:
        return f"{name}: not read. {printable(reading.warning)}"
    sentences = [f"{name}.", f"Taken {hookup_text(reading.hookup, derived.lengths)}."]
    sentences.append(reading.how_read)
    if reading.point_count > _MOST_POINTS_LISTED:
        sentences.append(f"Only a few of its {reading.point_count} points are listed.")
    use = derived.tune.uses.get(number, "used")
    if not reading.used:
        sentences += ["Not used.", printable(reading.warning)]
    elif use != "used":
        sentences.append(f"Not used: {WHY_UNUSED[use]}.")
    return " ".join(filter(None, sentences))


def _point_cells(
    derived: Derived, reading: LoggedReading, is_fitted: bool
) -> list[tuple[str, ...]]:
    """For each listed point: kHz, what was shown, that moved to the feed, and the fit's value."""
    design, hookup, model = derived.design, reading.hookup, derived.tune.fitted_model
    points = points_of(for_the_engine(reading), 0) if reading.is_read else []
    rows = []
    for index in _listed([point.khz for point in points], design.frequency_khz, design.offset_khz):
        khz, ohms, swr = points[index].khz, points[index].ohms, points[index].swr
        at_feed = fitted = "-"
        if reading.gives_impedance and not hookup.at_feed and khz > 0:
            at_feed = impedance_text(complex(reading.sweep.impedance_at(khz)))
        if is_fitted and model and reading.stub_ft is not None:
            low_khz, high_khz = model.frequency_range_khz
            if low_khz <= khz <= high_khz:
                fitted = impedance_text(complex(model.ohms(reading.stub_ft, khz)))
        rows.append((f"{khz:.7g}", shown_text(ohms, swr, hookup), at_feed, fitted))
    return list(rows)


def _visit_listings(derived: Derived, numbers: list[int], sources: list[str]) -> list[Item]:
    """The table of one day's readings, without the columns that it has no use for."""
    design, lengths, rows = derived.design, derived.lengths, []
    for number in numbers:
        reading = design.readings[number]
        source, down, up = f"[{sources.index(_source(derived, number)) + 1}]", "-", "-"
        if design.tower and reading.stub_ft is not None:
            down = lengths.digits(reading.stub_ft)
            up = lengths.up_digits(reading.stub_ft, design.tower.height_ft)
        is_fitted = derived.tune.uses.get(number) == "used"
        rows += [(source, down, up, *cells) for cells in _point_cells(derived, reading, is_fitted)]
    if not rows:
        return []
    headings = ["source", f"{lengths.unit} down", f"{lengths.unit} up", "kHz"]
    headings += ["read, ohms", "at the feed", "fitted, feed"]
    columns = [each for each in zip(headings, *rows, strict=True) if set(each[1:]) != {"-"}]
    kept_headings, *kept_rows = zip(*columns, strict=True)
    date = design.readings[numbers[0]].date
    caption = f"Visit of {date.isoformat()}" if date else "Undated"
    return [Listing(caption, Table(kept_headings, kept_rows))]


def _log(derived: Derived) -> list[Item]:
    """The newest visit first."""
    readings = derived.design.readings

    def day_of(number: int) -> str:
        date = readings[number].date
        return date.isoformat() if date else ""

    newest_first = sorted(range(len(readings)), key=day_of, reverse=True)
    sources = list(dict.fromkeys(_source(derived, number) for number in newest_first))
    items: list[Item] = []
    for _, numbers in groupby(newest_first, key=day_of):
        items += _visit_listings(derived, list(numbers), sources)
    return [*items, Facts([(f"[{number}]", source) for number, source in enumerate(sources, 1)])]


def _fit(derived: Derived) -> list[Item]:
    advice = tune_advice(derived)
    answer, *findings = advice.findings()
    if not advice.tuning.fits:
        return [answer._replace(severity="note")]
    return [finding for finding in findings if finding.kind in _KINDS_TOLD_HERE]


def readings_section(derived: Derived) -> Section:
    design = derived.design
    if not design.readings:
        return Section("Readings", ["None has been taken."])
    fit = or_why("No fit", derived.lengths, lambda: _fit(derived)) if design.tower else []
    basis = "measured and fitted" if derived.tune.fitted_model else "measured"
    return Section("Readings", [*_log(derived), *fit], basis)

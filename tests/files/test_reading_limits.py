"""What a reading can hold, whether it is typed, read from a table or opened in a design."""

from pathlib import Path

import pytest

from tests.files.sweeps.samples import CSV, check, read
from unipol_engine import InputError
from unipol_tui.design.examples import EXAMPLES
from unipol_tui.design.readings import LoggedReading
from unipol_tui.design.readings_in_use import uses_of
from unipol_tui.files import sweeps
from unipol_tui.files.designs import design_text, read_design
from unipol_tui.files.reading_tables import readings_from


def test_a_reading_is_checked_when_it_is_made():
    with pytest.raises(InputError, match="reactance"):
        LoggedReading(points=((1, 5 - 1_600_000j),))


def test_a_row_out_of_range_is_left_out_of_a_table_with_a_warning():
    check(file := read(CSV + "1,5,-1600000\n", for_tuning=True))
    assert "at 1 kHz" in file.warnings[0]


@pytest.mark.parametrize("good_rows", ["", "[730, 50, 120],"])
def test_a_design_saved_with_such_a_row_opens_and_keeps_it(good_rows):
    path = Path("old.toml")
    path.write_text(
        design_text(EXAMPLES["paper-730"])
        + f"[[readings]]\nstub_ft = 150\npoints = [{good_rows} [1, 5, -1600000]]\n"
        + "[[readings]]\nstub_ft = 160\npoints = [[730, 55, 125]]\n"
    )
    design = read_design(path).design
    assert list(uses_of(design)) == ([0, 1] if good_rows else [1])
    assert "-1600000" in design.readings[0].warning
    path.write_text(design_text(design))
    assert read_design(path).design == design
    assert design.readings[0].unusable_points == ((1, 5 - 1_600_000j),)


def test_a_file_that_is_linked_many_times_is_read_once(monkeypatch):
    Path("sweep.csv").write_text(CSV)
    Path("old").mkdir()
    paths_read = []
    read_text = sweeps.read_text

    def counted(path, most_megabytes):
        paths_read.append(path)
        return read_text(path, most_megabytes)

    monkeypatch.setattr(sweeps, "read_text", counted)
    tables = [{"file": "old/../" * (n % 3) + "sweep.csv", "stub_ft": n} for n in range(200)]
    readings = readings_from(tables, Path(), 730)
    assert len(paths_read) == 1
    assert [(each.stub_ft, each.point_count) for each in readings] == [(n, 3) for n in range(200)]

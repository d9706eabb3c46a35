"""Files of measured impedances: Touchstone, analysers' own files, and tables.

`read_measured` finds the file's kind, and hands its text to the reader of that format:

    touchstone   .s1p, .s2p and .ts
    analysers    the own files of AntScope2, AIM and RigExpert
    tables       everything else: CSV, spreadsheets, and logs that people type

Each takes its lines from `lines`, and returns Contents. `sweep_file` checks those, settles the sign
of X with `x_signs`, and gives the SweepFile that the rest of the program uses.

Whatever a file leaves unsaid is raised as a QuestionError, and comes back in the Answers.
"""

from pathlib import Path

import numpy as np

from unipol_engine import InputError
from unipol_tui.files.file_kinds import Kind, kind_of, wrong_kind
from unipol_tui.files.questions import Answers
from unipol_tui.files.sweeps import analysers
from unipol_tui.files.sweeps.lines import MOST_LINES
from unipol_tui.files.sweeps.sweep_file import Contents, RowGroup, SweepFile, sweep_file_of
from unipol_tui.files.sweeps.tables import has_heading, read_table
from unipol_tui.files.sweeps.touchstone import looks_like_touchstone, read_touchstone, without_cells
from unipol_tui.files.text import about, read_text

__all__ = [
    "SUFFIXES",
    "Answers",
    "RowGroup",
    "SweepFile",
    "read_measured",
    "read_pasted",
    "read_sweep_file",
]

MOST_MEGABYTES = 32
SUFFIXES: tuple[str, ...] = (".s1p", ".s2p", ".ts", ".csv", ".tsv", ".txt", ".nwl", ".asd", ".scn")
_WANTED = "a file of measured impedances"


def _contents(text: str, answers: Answers, for_tuning: bool) -> Contents:
    """Return what the reader of the text's format finds in it."""
    text = without_cells(text)
    kind = kind_of(text)
    if kind is Kind.ANTSCOPE:
        return analysers.read_antscope(text, answers)
    if kind is Kind.AIM_SCAN:
        return analysers.read_aim_scan(text, answers)
    if kind is Kind.RIGEXPERT_CAPTURE and analysers.is_bare_capture(text):
        return analysers.read_rigexpert_capture(text, answers)
    if kind is Kind.PRINTOUT:  # one that ends with its only sweep is a table too
        try:
            return read_table(text, answers, for_tuning)
        except InputError:
            raise wrong_kind(kind, _WANTED) from None
    if kind not in (None, Kind.TABLE, Kind.TOUCHSTONE, Kind.RIGEXPERT_CAPTURE):
        raise wrong_kind(kind, _WANTED)
    if answers.columns is None and looks_like_touchstone(text):
        return read_touchstone(text, answers.frequency_unit)
    return read_table(text, answers, for_tuning)


def read_measured(path: Path, answers: Answers, *, for_tuning: bool = False) -> SweepFile:
    """Return the rows of a file of measurements, whatever its format.

    A load must be whole impedances. `for_tuning`, an SWR or the size of X will also do, and each
    row's stub, date, series capacitor and coax are read.
    """
    answers.check()
    # Overflow and division by zero leave values that are not finite, which are dealt with.
    with about(path), np.errstate(all="ignore"):
        text = read_text(path, MOST_MEGABYTES)
        if text.count("\n") > MOST_LINES:
            raise InputError(f"The file is over the limit of {MOST_LINES:,} lines.")
        contents = _contents(text, answers, for_tuning)
        return sweep_file_of(contents, answers.x_sign, for_tuning)


def read_pasted(text: str, answers: Answers, *, for_tuning: bool) -> SweepFile | None:
    """Return the rows that were pasted under their heading, or None if there is no heading."""
    text = "\n".join(text.splitlines())
    if not has_heading(text):
        return None
    with np.errstate(all="ignore"):
        return sweep_file_of(read_table(text, answers, for_tuning), answers.x_sign, for_tuning)


def read_sweep_file(
    path: Path, frequency_unit: str | None = None, x_sign: str | None = None
) -> SweepFile:
    """Return a file as a load, with the two answers that a design's link to it can hold."""
    return read_measured(path, Answers(frequency_unit, x_sign))

"""Commands that take a while: their progress bar, Ctrl+C, and two of them at once."""

import io
import os
import subprocess
import sys
import time
from dataclasses import replace
from pathlib import Path

import pytest

from tests.support import command, own_process
from unipol_tui.commands import stub, unipol, workbench
from unipol_tui.commands.shared import progress_bar
from unipol_tui.design.examples import EXAMPLES
from unipol_tui.files.designs import design_text, read_design
from unipol_tui.files.locks import holding
from unipol_tui.progress import report_progress

DESIGN = EXAMPLES["paper-730"]
STUDY = ["study", "paper-730", "--sides", "24,36", "--spacings", "24"]


class Screen(io.StringIO):
    def isatty(self):
        return True

    def lines(self):
        """Return what a terminal would be left showing."""
        shown = []
        for line in self.getvalue().split("\n"):
            cells = ""
            for part in line.split("\r"):
                cells = part + cells[len(part) :]
            shown.append(cells.rstrip())
        return shown


@pytest.fixture
def prompt_bar(monkeypatch):
    monkeypatch.setattr(progress_bar, "_QUIET_SECONDS", 0)
    monkeypatch.setattr(progress_bar, "_REDRAW_SECONDS", 0)


@pytest.mark.parametrize("model", ["1985", "full-wave"])
def test_a_bar_shows_on_a_terminal_alone_and_leaves_no_trace(prompt_bar, monkeypatch, model):
    shown = []
    for stream in (io.StringIO(), Screen()):
        monkeypatch.setattr(sys, "stdout", stream)
        monkeypatch.setattr(sys, "stderr", stream)
        assert unipol.main([*STUDY, "--model", model]) == 0
        shown.append(stream)
    piped, screen = shown
    assert "\r" not in piped.getvalue()
    assert " 50% [" in screen.getvalue()
    assert screen.lines() == [line.rstrip() for line in piped.getvalue().split("\n")]


def test_work_that_reports_nothing_still_shows_that_it_is_alive(prompt_bar, monkeypatch):
    monkeypatch.setattr(sys, "stderr", screen := Screen())
    give_up_s = time.monotonic() + 60
    with progress_bar.progress_bar():
        while not screen.getvalue() and time.monotonic() < give_up_s:
            pass
    assert "0:" in screen.getvalue()
    assert screen.lines() == [""]


def test_ctrl_c_clears_the_bar_and_leaves_no_file(prompt_bar, monkeypatch):
    def interrupted(_):
        report_progress(0.5)
        raise KeyboardInterrupt

    monkeypatch.setattr(sys, "stderr", screen := Screen())
    monkeypatch.setattr(stub, "run", interrupted)
    assert unipol.main(["stub", "paper-730", "--save", "new.toml"]) == 130
    assert "50%" in screen.getvalue()
    assert (any(screen.lines()), os.listdir()) == (False, [])


def test_two_commands_that_add_a_reading_at_once_keep_both():
    Path("v.toml").write_text(f"# Mine\n{design_text(DESIGN)}")
    runs = []
    with holding(Path(".v.toml.lock")):  # so that both are certainly under way together
        # These suit the tower, so that neither fit goes on to search for a mistake.
        for reading in ("730 121 +j101 at 158", "730 115 +j101 at 162"):
            words = ["tune", "v.toml", "--add", "--reading", reading, "--save", "v.toml"]
            pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
            runs.append(subprocess.Popen([*own_process("unipol"), *words], **pipes))
        first_lines = [run.stderr.readline() for run in runs]
    for run in runs:
        run.communicate(timeout=120)
    assert all(line.startswith(b"Waiting") for line in first_lines)
    readings = read_design(Path("v.toml")).design.readings
    assert sorted(reading.stub_ft for reading in readings) == [158, 162]
    assert os.listdir() == ["v.toml"]


@pytest.mark.parametrize(
    "line", ["north.toml", "paper-730", "--ascii north.toml", "--model corrected north.toml"]
)
def test_a_design_in_place_of_a_command_opens_the_workbench(monkeypatch, line):
    opened = []
    monkeypatch.setattr(workbench, "run", lambda arguments: opened.append(arguments.design) or 0)
    assert (unipol.main(line.split()), opened) == (0, [line.split()[-1]])


def test_a_misspelt_command_is_not_taken_for_a_design():
    assert "invalid choice" in command("unipol stob").stderr


def test_a_guest_cannot_open_a_design():
    Path("north.toml").write_text(design_text(replace(DESIGN, name="Private")))
    done = command("unipol --kiosk north.toml")
    assert (done.returncode, "--kiosk" in done.stderr) == (2, True)

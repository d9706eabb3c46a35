"""No writer replaces a file of another kind, and the app knows when work was not kept."""

import errno
import os
import threading
from dataclasses import replace
from pathlib import Path

import pytest

from tests.support import FIGURE_6, TOWER_300, answered
from unipol_engine import InputError
from unipol_tui.app.desk import Desk
from unipol_tui.commands.shared.request import Request
from unipol_tui.commands.unipol import main
from unipol_tui.design.examples import EXAMPLES
from unipol_tui.files import text as text_files
from unipol_tui.files.designs import design_text, read_design
from unipol_tui.files.file_kinds import Kind
from unipol_tui.files.nec import nec_deck
from unipol_tui.files.saving import save_text
from unipol_tui.files.state import State
from unipol_tui.jobs.tower.comparisons import wire_study_text
from unipol_tui.paper.figures import paper_figures
from unipol_tui.replica.unipol.dialogue import unipol
from unipol_tui.results.comparisons import wire_study
from unipol_tui.units import Lengths

DESIGN = EXAMPLES["paper-730"]
OTHERS = {
    "design": design_text(DESIGN).encode(),
    "design from Notepad": design_text(DESIGN).replace("\n", "\r\n").encode("utf-16"),
    "readings": b"kHz,R,X\n730,50,120\n",
    "notes": b"Ring the rigger.\n",
    "web page": b"<!doctype html><html><body>Mine</body></html>",
    "picture": b"\x89PNG\r\n\0\0",
}


@pytest.mark.parametrize("name", ["report", "pin"])
@pytest.mark.parametrize("other", OTHERS)
def test_a_command_leaves_a_file_of_another_kind(name, other):
    Path("other").write_bytes(OTHERS[other])
    assert main([name, "paper-730", "--output", "other"]) == 2
    assert Path("other").read_bytes() == OTHERS[other]


@pytest.mark.parametrize("line", ["pin", "report --format text", "report --format html"])
def test_a_command_replaces_an_empty_file_and_then_its_own(line):
    Path("out").touch()
    for _ in range(2):
        assert main([*line.split(), "paper-730", "--output", "out"]) == 0
    assert Path("out").stat().st_size > 0


def test_each_file_that_the_app_writes_is_replaced_by_its_own_kind_alone():
    figure = paper_figures()[8]
    written = [
        (Kind.DESIGN, design_text(DESIGN)),
        (Kind.NEC_DECK, nec_deck(TOWER_300, 160)),
        (Kind.PRINTOUT, answered(unipol("1985"), *FIGURE_6).printout.text()),
        (Kind.PAPER_TABLE, figure.text()),
        (Kind.PAPER_TABLE, figure.text(beside_printed=True)),
        (Kind.PAPER_TABLE, wire_study_text(wire_study(TOWER_300, [(36, 24)], 50), Lengths())),
    ]
    for number, (kind, text) in enumerate(written):
        path = Path(f"{number}.txt")
        save_text(path, text, kind)
        save_text(path, text, kind)
        for other in set(Kind) - {kind}:
            with pytest.raises(InputError):
                save_text(path, "new", other)
        assert path.read_text(encoding="utf-8") == text


def test_work_that_could_not_be_written_is_known_until_it_can_be():
    Path("home").write_text("a file, so no folder can be made here")
    desk = Desk(Path("home/state").absolute())
    assert desk.designs_not_kept() == []
    desk.history.start(replace(DESIGN, name="North"))
    desk.history.start(replace(DESIGN, name="South"))
    assert sorted(desk.designs_not_kept()) == ["North", "South"]

    Path("home").unlink()
    assert desk.designs_not_kept() == []
    desk.state.close()
    later = State(Path("home/state"), pytest.fail)
    assert later.read_last().document.design.name == "South"
    assert len(later.read_unsaved()) == 2


def test_work_that_is_saved_elsewhere_is_not_at_risk():
    Path("home").touch()
    desk = Desk(Path("home/state").absolute())
    desk.history.start(replace(DESIGN, name="North"))
    desk.history.saved(desk.history.design, Path("north.toml"))
    assert desk.designs_not_kept() == []


@pytest.mark.parametrize("call", ["replace", "open"])
def test_a_file_that_is_busy_for_a_moment_is_waited_for(monkeypatch, call):
    """Windows refuses a file while another copy reads or replaces it."""
    state = State(Path("state"), pytest.fail)
    state.write_strings("settings", {"units": "feet"})
    real = getattr(Path, call)
    denials = [PermissionError(errno.EACCES, "Access is denied")] * 3

    def busy(path, *arguments, **options):
        if denials and (call == "replace" or path.name == "settings.toml"):
            raise denials.pop()
        return real(path, *arguments, **options)

    monkeypatch.setattr(text_files, "_BUSY_WAIT_SECONDS", 60)
    monkeypatch.setattr(Path, call, busy)
    state.write_strings("settings", {"units": "metric"})
    assert state.read_strings("settings") == {"units": "metric"}
    assert (denials, os.listdir("state")) == ([], ["settings.toml"])


def test_state_is_saved_while_another_copy_has_its_file_open():
    """Only Windows refuses to replace a file that is open."""
    state = State(Path("state"), pytest.fail)
    state.write_strings("settings", {"units": "feet"})
    with Path("state/settings.toml").open("rb") as reader:
        closer = threading.Timer(0.1, reader.close)
        closer.start()
        state.write_strings("settings", {"units": "metric"})
        closer.join()
    assert state.read_strings("settings") == {"units": "metric"}


@pytest.mark.parametrize("target", ["north.toml", "copy.toml"])
def test_a_command_saves_the_comments_of_its_design(target):
    Path("north.toml").write_text(design_text(DESIGN).replace("[tower]", "[tower]  # taped"))
    assert main(["stub", "north.toml", "--height", "310", "--save", target]) == 0
    assert read_design(Path(target)).design.tower.height_ft == 310
    assert "[tower]  # taped" in Path(target).read_text()


def test_a_command_does_not_save_over_a_change_that_was_made_while_it_ran(monkeypatch):
    Path("north.toml").write_text(design_text(DESIGN))
    edited = design_text(replace(DESIGN, power_watts=5000))
    real_save = Request.save

    def save_after_an_edit(request, design):
        Path("north.toml").write_text(edited)
        real_save(request, design)

    monkeypatch.setattr(Request, "save", save_after_an_edit)
    assert main(["stub", "north.toml", "--height", "310", "--save", "north.toml"]) == 2
    assert Path("north.toml").read_text() == edited


def test_a_path_that_was_copied_on_windows_loses_its_quotes(monkeypatch):
    monkeypatch.setattr(text_files.sys, "platform", "win32")
    assert text_files.user_path('"North site.toml"') == Path("North site.toml")

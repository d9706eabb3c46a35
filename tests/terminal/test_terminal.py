"""The installed commands in a real pseudo-terminal."""

import os
import re
import signal

import pytest

from tests.support import FIGURE_6
from tools.terminal import RIGHT, UP, Terminal, user_environment

termios = pytest.importorskip("termios", reason="needs a Unix terminal")

ANSWERS = "".join(f"{answer}\r" for answer in FIGURE_6)


@pytest.fixture
def start(tmp_path):
    def start(line, size=(80, 24), controlling=True, **changes):
        command = line.split()
        return Terminal(
            command, user_environment(tmp_path, **changes), size, controlling=controlling
        )

    return start


def test_a_dropped_connection_ends_the_app_and_loses_nothing(start):
    with start("unipol workbench", controlling=False) as terminal:
        terminal.wait_for("160.08")
        terminal.send(RIGHT)
        terminal.wait_for("160.58")
        terminal.hang_up()
        assert terminal.process.wait(30) == 129
    with start("unipol workbench") as terminal:
        terminal.wait_for("160.58")
        terminal.send(RIGHT)
        terminal.wait_for("161.08")
    with start("unipol workbench") as terminal:  # the last one was killed
        terminal.wait_for("161.08")


def test_stray_bytes_and_brackets_are_only_refused(start):
    with start("unipol") as terminal:
        terminal.wait_for("Workbench")
        terminal.send(b"1" + b"1\r3\xe96\xff\r")
        terminal.wait_for("is not a number")
        terminal.send("\x15[/b]\r")
        terminal.wait_for('"[/b]" is not a number')
        terminal.send("\x15" + ANSWERS[2:])
        terminal.wait_for("160.080 FEET")
        assert terminal.process.poll() is None


@pytest.mark.parametrize(("option", "changes"), [("--ascii", {}), ("", {"TERM": "vt100"})])
def test_poor_terminals_get_only_ascii(start, option, changes):
    with start(f"unipol {option}", (140, 45), **changes) as terminal:
        terminal.wait_for("Workbench")
        terminal.send("wgg")
        terminal.wait_for("L 720 kHz")
        terminal.send("\x10")
        terminal.wait_for("Key: ")
        assert terminal.output.isascii()


@pytest.mark.parametrize("changes", [{"LANG": "C"}, {"LC_ALL": "POSIX"}, {"TERM": "linux"}])
def test_a_poor_locale_or_console_is_the_same_as_the_ascii_option(start, changes):
    with start("unipol", **changes) as terminal:
        terminal.wait_for("U N I P O L")  # the logo that stands in for the Unicode one
        terminal.wait_for("Quit")
        assert terminal.output.isascii()


def test_no_color(start):
    with start("unipol workbench", (140, 45), NO_COLOR="1") as terminal:
        terminal.wait_for("mV/m")
        codes = {
            c for m in re.findall(rb"\x1b\[([0-9;]+)m", terminal.output) for c in m.split(b";")
        }
        assert b"7" in codes
        assert codes <= {b"0", b"1", b"7", b"39", b"49"}


@pytest.mark.parametrize(("keys", "text"), [("w", "mV/m"), ("1" + ANSWERS, "SPECIFY")])
def test_shrinking_and_growing_gives_the_same_screen(start, keys, text):
    with start("unipol", (140, 45)) as terminal:
        terminal.wait_for("Workbench")
        terminal.send(keys)
        terminal.wait_for(text)
        terminal.wait_for("esc Back")
        terminal.settle(1)
        before = terminal.text
        terminal.resize(20, 5)
        terminal.settle(1)
        terminal.resize(140, 45)
        terminal.wait_until(lambda: terminal.text == before)
        assert terminal.process.poll() is None


@pytest.mark.parametrize("way_out", ["\x03", "\x04", signal.SIGTERM])
def test_leaving_restores_the_terminal(start, way_out):
    with start("sbnet") as terminal:
        terminal.wait_for("NETWORK MODE")
        if isinstance(way_out, str):
            terminal.send(way_out)
        else:
            terminal.process.send_signal(way_out)
        assert terminal.wait_for_exit() == 0
        modes = termios.tcgetattr(terminal.master)[3]
        assert modes & termios.ECHO
        assert modes & termios.ICANON
        assert b"\x1b[?1049l\x1b[?25h" in terminal.output


def test_a_modifier_key_does_not_commit_a_half_typed_knob(start):
    with start("unipol workbench") as terminal:
        terminal.wait_for("160.08")
        for keys, expected in (
            ("30\x1b[57447;2u\x1b[39;2;34u", "2.50 ft"),  # Shift, for inches
            ("3\x1b[57358u\x1b[57362u\x1b[15~0", "30.00 ft"),  # Caps Lock, Pause and F5
            (UP * 10 + "12\x1b[57441;2u\x1b[109;2;77u\x1b[104;2;72uz", "12000 kHz"),  # for MHz
        ):
            terminal.send(f"{keys}\r")
            terminal.wait_for(expected)


@pytest.mark.parametrize(
    ("line", "keys"),
    [("unipol", "w" + RIGHT * 300 + "v" * 300), ("unipol --plain", ANSWERS + "2\r700,800,0.01\r")],
    ids=["app", "line mode"],
)
def test_a_guest_who_stops_reading_is_still_sent_away(start, line, keys):
    with start(f"{line} --kiosk --idle 2", (140, 45)) as terminal:
        terminal.wait_until(lambda: b"OPTION" in terminal.output or b"Workbench" in terminal.output)
        termios.tcflow(
            os.open(os.readlink(f"/proc/{terminal.process.pid}/fd/0"), os.O_RDWR | os.O_NOCTTY),
            termios.TCOOFF,
        )
        terminal.send(keys)
        assert terminal.process.wait(60) == 0


def test_the_model_may_come_before_workbench_and_the_design_from_a_pipe(start, tmp_path):
    (tmp_path / "run").write_text(
        "unipol stub paper-730 --save t.toml; unipol --model corrected workbench - < t.toml"
    )
    with start("sh run") as terminal:
        terminal.wait_for("CORRECTED model")
        terminal.send(RIGHT)
        terminal.wait_for("160.58")
        terminal.send("\x11")
        assert terminal.wait_for_exit() == 0


def test_keys_typed_after_quit_are_dropped(start):
    with start("unipol") as terminal:
        terminal.wait_for("Workbench")
        terminal.send("qh\x1b[6~")
        assert terminal.wait_for_exit() == 0
        assert b"Traceback" not in terminal.output


def test_idle_is_silent_and_typing_is_small(start):
    with start("sbnet", (140, 45)) as terminal:
        terminal.wait_for("esc Back")
        terminal.settle(1.5)
        assert terminal.settle(1.5) == 0
        before = len(terminal.output)
        terminal.send("2")
        terminal.wait_for("5=PI) ? 2")
        terminal.settle()
        assert len(terminal.output) - before < 1000


@pytest.mark.parametrize(
    ("line", "changes"), [("unipol --plain", {}), ("unipol", {"TERM": "dumb"})]
)
def test_line_mode_asks_again_at_a_terminal(start, line, changes):
    with start(line, (80, 60), **changes) as terminal:
        for keys, expected in (
            ("", "OPTION DESIRED ?"),
            ("1\r", "SIDE OF TOWER"),
            ("0\r", "must be from 0.1 to 1200 in"),
            ("?\r", "The paper's answer: 36"),
            ("99\r<\r", "Took back 99"),
            (ANSWERS[2:], "160.080 FEET"),
        ):
            terminal.send(keys)
            terminal.wait_for(expected)
        terminal.send("\x04")
        assert terminal.wait_for_exit() == 0
        assert b"\x1b" not in terminal.output


def test_ctrl_c_in_line_mode(start):
    with start("unipol --plain") as terminal:
        terminal.wait_for("OPTION DESIRED ?")
        terminal.send("\x03")
        assert terminal.wait_for_exit() == 130
        assert b"Traceback" not in terminal.output

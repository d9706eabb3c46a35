"""The paper's inputs, and ways to drive the commands and the app."""

import asyncio
import os
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path
from unittest import mock

import pytest
from textual.events import Key
from textual.keys import _character_to_key

from unipol_engine import SidebandLoad
from unipol_tui.app.app import UnipolApp
from unipol_tui.app.desk import Desk
from unipol_tui.commands import sbnet, unipol
from unipol_tui.design.examples import EXAMPLES
from unipol_tui.replica.session import Session

_MAINS = {"unipol": unipol.main, "sbnet": sbnet.main}

needs_unix = pytest.mark.skipif(os.name != "posix", reason="needs a Unix terminal or tool")

ROOT = Path(__file__).parent.parent
TOWER_300 = EXAMPLES["paper-730"].tower
TOWER_400 = EXAMPLES["paper-1310"].tower
FIGURE_6 = ["1", "36", "24", "0.125", "300", "730", "3.5", "2"]
TALL_TOWER = ["2", "48", "48", "0.125", "400", "1310", "2", "0"]
LOAD_ANSWERS = ["740,52.75,114.68,", "730,50,121.85", "720,44.5,127.37", "1000", "50"]


SIX_WIRES = (
    "--folds apex --side 24 --spacing 36 --radius #4 --height 190 --frequency 1240 --wires 6"
)
SIX_WIRES += " --loss 2 --inductance 0"


def load_of(high, carrier, low, carrier_khz=730, offset_khz=10):
    return SidebandLoad(
        high_khz=carrier_khz + offset_khz,
        high_ohms=high,
        carrier_khz=carrier_khz,
        carrier_ohms=carrier,
        low_khz=carrier_khz - offset_khz,
        low_ohms=low,
    )


PAPER_LOAD = load_of(52.75 + 114.68j, 50 + 121.85j, 44.5 + 127.37j)


def answered(program, *answers):
    session = Session(program)
    session.answer_all(answers)
    return session


def words(text):
    return " ".join(text.split())


def _split(line):
    """Split a command line at its spaces and quotes. A backslash stays, as in a Windows path."""
    splitter = shlex.shlex(line, posix=True)
    splitter.whitespace_split = True
    splitter.commenters = ""
    splitter.escape = ""
    return list(splitter)


def _piped(answers):
    if isinstance(answers, bytes):
        return answers
    return "".join(f"{answer}\n" for answer in answers).encode()


def command(line, answers=()):
    """Run a command in this process, so that it shares the towers that have been solved.

    `answers` are lines, or bytes to be piped as they are.
    """
    name, *arguments = _split(line)
    with (
        tempfile.TemporaryFile("w+", encoding="utf-8") as stdin,
        tempfile.TemporaryFile("w+", encoding="utf-8") as stdout,
        tempfile.TemporaryFile("w+", encoding="utf-8") as stderr,
    ):
        stdin.buffer.write(_piped(answers))
        stdin.seek(0)
        with mock.patch.multiple(sys, stdin=stdin, stdout=stdout, stderr=stderr):
            try:
                status = _MAINS[name](arguments)
            except SystemExit as stop:
                status = stop.code
        stdout.seek(0)
        stderr.seek(0)
        return subprocess.CompletedProcess(line, status, stdout.read(), stderr.read())


def own_process(name):
    """Return the words that start `unipol` or `sbnet` as a process of its own."""
    script = f"import sys; from unipol_tui.commands.{name} import main; sys.exit(main())"
    return [sys.executable, "-c", script]


def command_in_own_process(line, answers=()):
    """Run a command as `command` does, for a test of what only a fresh process shows."""
    name, *arguments = _split(line)
    done = subprocess.run(
        [*own_process(name), *arguments], input=_piped(answers), capture_output=True, timeout=120
    )
    done.stdout = done.stdout.decode().replace(os.linesep, "\n")
    done.stderr = done.stderr.decode().replace(os.linesep, "\n")
    assert "Traceback" not in done.stderr
    return done


def new_app(start="menu", state=None, kiosk=False, **settings):
    return UnipolApp(Desk(state, kiosk=kiosk), start, **settings)


async def settle(pilot):
    """Pilot waits for the screen's messages, but keys queue at the app, and drawing at a thread."""
    quiet = 0
    while quiet < 2:
        drained = asyncio.Event()
        pilot.app.call_later(drained.set)
        await asyncio.wait_for(drained.wait(), 60)
        await pilot.pause()
        drawing = any(not worker.is_finished for worker in pilot.app.workers)
        quiet = 0 if drawing else quiet + 1
    if pilot.app.slow_work.faults:  # the app shows them and lives on, which must not pass a test
        raise pilot.app.slow_work.faults[0]


async def press(pilot, *keys):
    """In one burst."""
    for key in keys:
        single = len(key) == 1
        pilot.app.post_message(
            Key(_character_to_key(key) if single else key, key if single else None)
        )
    await settle(pilot)


async def enter(pilot, *lines):
    """Type lines in one burst, as a fast typist's keys arrive over SSH."""
    for character in "".join(f"{line}\r" for line in lines):
        name = "enter" if character == "\r" else _character_to_key(character)
        pilot.app.post_message(Key(name, character))
    await settle(pilot)


async def shown(pilot):
    """The characters on the screen."""
    await settle(pilot)
    return "\n".join(strip.text for strip in pilot.app.screen._compositor.render_strips())

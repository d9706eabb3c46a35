"""Start a dialogue, in the app or line by line.

Each way of starting imports what it alone needs, and only when it is taken. Line mode therefore
loads no Textual, and the app's first frame waits for nothing that line mode uses.
"""

import argparse
import gc
import os
import sys
from collections.abc import Callable
from contextlib import suppress
from typing import TYPE_CHECKING

from unipol_engine import InputError
from unipol_engine.unipol.impedance import Formula
from unipol_tui.commands.shared import options
from unipol_tui.replica.session import Session

if TYPE_CHECKING:
    from unipol_tui.app.desk import Desk, Start
    from unipol_tui.design.handover import SbnetSource

# The app may run for days, so once it has started it collects garbage more often than a command.
_APP_OBJECTS_PER_COLLECTION = 5000


def formula_of(arguments: argparse.Namespace) -> Formula:
    """Return the formula that --model names. The full-wave model is refused."""
    model = getattr(arguments, "model", "1985")
    if model == "full-wave":
        raise InputError(
            "UNIPOL has only the 1985 and corrected models. For the full-wave one, see "
            "unipol workbench and unipol stub."
        )
    return "corrected" if model == "corrected" else "1985"


def wants_line_mode(arguments: argparse.Namespace) -> bool:
    """Return whether --plain was given, or there is no terminal that the app could draw on."""
    has_terminal = all(stream and stream.isatty() for stream in (sys.stdin, sys.stdout, sys.stderr))
    return arguments.plain or not has_terminal or os.environ.get("TERM") == "dumb"


def open_app(
    arguments: argparse.Namespace, start: "Start", prepare: "Callable[[Desk], None]"
) -> int:
    """Run the app from its `start` screen, once `prepare` has set the desk. Return its status."""
    idle_seconds = options.idle_seconds(arguments)
    # Start-up makes many objects and next to no garbage, so collecting during it is wasted time.
    gc.disable()
    gc.set_threshold(_APP_OBJECTS_PER_COLLECTION)
    from unipol_tui.app.app import run_app
    from unipol_tui.app.desk import Desk
    from unipol_tui.files.state import state_folder

    desk = Desk(None if arguments.kiosk else state_folder(), kiosk=arguments.kiosk)
    prepare(desk)
    return run_app(desk, start, arguments.ascii, idle_seconds)


def back_to_the_keyboard() -> None:
    """Make the terminal standard input again, after a file has come in that way."""
    keyboard = "CONIN$" if sys.platform == "win32" else "/dev/tty"
    with suppress(OSError):
        if sys.stdout.isatty():
            os.dup2(os.open(keyboard, os.O_RDWR), sys.stdin.fileno())


def start_unipol(arguments: argparse.Namespace) -> int:
    """Open the app at its menu, or run UNIPOL line by line. Return the exit status."""
    # Under ForceCommand this one word is all that a guest's command line can choose.
    if arguments.kiosk and os.environ.get("SSH_ORIGINAL_COMMAND") == "sbnet":
        return start_sbnet(arguments)
    formula = formula_of(arguments)
    if not wants_line_mode(arguments):
        return open_app(arguments, "menu", lambda desk: desk.start_under(formula))
    from unipol_tui.commands.shared.line_mode import run_line_mode
    from unipol_tui.jobs.tower.prediction import unipol_findings
    from unipol_tui.replica.unipol.dialogue import unipol

    session = Session(unipol(formula))
    return run_line_mode(session, unipol_findings, options.idle_seconds(arguments))


def _source_of_load(arguments: argparse.Namespace) -> "SbnetSource":
    """Return the sweep of --load, as the answers that it gives to SBNET's questions."""
    from unipol_tui.commands.shared.load import read_load
    from unipol_tui.design.handover import load_alone, source_of

    load = read_load(arguments)
    design = load_alone(load.reading, load.sidebands.carrier_khz, load.offset_khz)
    source = source_of(design, load.sweep, load.reading.name)
    if arguments.load == "-":
        back_to_the_keyboard()
    return source


def start_sbnet(arguments: argparse.Namespace) -> int:
    """Open the app in SBNET, or run SBNET line by line. Return the exit status."""
    from unipol_tui.design.fields import FIELDS

    modulation = FIELDS["modulation_percent"]
    given_percent = options.given(arguments, [modulation]).get(modulation.name)
    source = None
    if "load" in arguments or "carrier" in arguments:
        source = _source_of_load(arguments)
    if not wants_line_mode(arguments):
        return open_app(arguments, "sbnet", lambda desk: desk.start_sbnet(source, given_percent))
    from unipol_tui.commands.shared.line_mode import run_line_mode
    from unipol_tui.jobs.printout_notes import sbnet_findings
    from unipol_tui.replica.sbnet.dialogue import sbnet

    percent = modulation.default if given_percent is None else given_percent
    offer = source.offer if source else None
    return run_line_mode(
        Session(sbnet(offer)),
        lambda result: sbnet_findings(result, percent),
        options.idle_seconds(arguments),
        offer.answers if offer else None,
    )

"""Start a dialogue, in the app or line by line."""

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
from unipol_tui.commands.shared.common import wants_line_mode
from unipol_tui.replica.session import Session

if TYPE_CHECKING:
    from unipol_tui.app.desk import Desk, Start


def formula_of(arguments: argparse.Namespace) -> Formula:
    if (model := getattr(arguments, "model", "1985")) == "full-wave":
        raise InputError(
            "UNIPOL has only the 1985 and corrected models. For the full-wave one, see "
            "unipol workbench and unipol stub."
        )
    return "corrected" if model == "corrected" else "1985"


def open_app(
    arguments: argparse.Namespace,
    start: "Start",
    prepare: "Callable[[Desk], None]" = lambda _: None,
) -> int:
    idle_seconds = options.idle_seconds(arguments)
    # Start-up makes many objects and next to no garbage, so collecting during it is wasted time.
    gc.disable()
    from unipol_tui.app.app import run_app
    from unipol_tui.app.desk import Desk
    from unipol_tui.files.state import state_folder

    desk = Desk(None if arguments.kiosk else state_folder(), kiosk=arguments.kiosk)
    prepare(desk)
    return run_app(desk, start, arguments.ascii, idle_seconds)


def back_to_the_keyboard() -> None:
    """After a file has come in on standard input."""
    keyboard = "CONIN$" if sys.platform == "win32" else "/dev/tty"
    with suppress(OSError):
        if sys.stdout.isatty():
            os.dup2(os.open(keyboard, os.O_RDWR), sys.stdin.fileno())


def unipol(arguments: argparse.Namespace) -> int:
    # Under ForceCommand this one word is all that a guest's command line can choose.
    if arguments.kiosk and os.environ.get("SSH_ORIGINAL_COMMAND") == "sbnet":
        return sbnet(arguments)
    formula = formula_of(arguments)
    if not wants_line_mode(arguments):
        return open_app(arguments, "menu", lambda desk: desk.start_under(formula))
    from unipol_tui.commands.shared.line_mode import run_line_mode
    from unipol_tui.jobs.tower.prediction import unipol_findings
    from unipol_tui.replica.unipol.dialogue import unipol as program

    return run_line_mode(
        Session(program(formula)), unipol_findings, options.idle_seconds(arguments)
    )


def sbnet(arguments: argparse.Namespace) -> int:
    from unipol_tui.design.fields import FIELDS
    from unipol_tui.replica.sbnet.dialogue import sbnet as program

    depth = FIELDS["modulation_percent"]
    percent, source = options.given(arguments, [depth]).get(depth.name), None
    if "load" in arguments or "carrier" in arguments:
        from unipol_tui.commands.shared.load import read_load
        from unipol_tui.design.handover import load_alone, source_of

        sweep, load, offset_khz, reading = read_load(arguments)
        design = load_alone(reading, load.carrier_khz, offset_khz)
        source = source_of(design, sweep, reading.name)
        if arguments.load == "-":
            back_to_the_keyboard()
    if not wants_line_mode(arguments):
        return open_app(arguments, "sbnet", lambda desk: desk.start_sbnet(source, percent))
    from unipol_tui.commands.shared.line_mode import run_line_mode
    from unipol_tui.jobs.printout_notes import sbnet_findings

    return run_line_mode(
        Session(program(source.offer if source else None)),
        lambda result: sbnet_findings(result, depth.default if percent is None else percent),
        options.idle_seconds(arguments),
        source.offer.answers if source else None,
    )

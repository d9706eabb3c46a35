"""Start a dialogue, in the app or line by line."""

import argparse
import gc
import os
from typing import TYPE_CHECKING

from unipol_engine import InputError
from unipol_engine.network.sidebands import MODULATION_LIMIT
from unipol_tui.commands import options
from unipol_tui.commands.common import wants_line_mode
from unipol_tui.quantities import PERCENT
from unipol_tui.replica.session import Session

if TYPE_CHECKING:
    from unipol_tui.app.desk import Desk


def _desk(arguments: argparse.Namespace) -> "Desk":
    from unipol_tui.app.desk import Desk
    from unipol_tui.files.state import state_folder

    return Desk(
        None if arguments.kiosk else state_folder(),
        kiosk=arguments.kiosk,
        model=getattr(arguments, "model", "1985"),
    )


def _app(arguments: argparse.Namespace, desk: "Desk", start: str) -> int:
    # Start-up makes many objects and next to no garbage, so collecting during it is wasted time.
    gc.disable()
    from unipol_tui.app.app import run_app

    gc.freeze()
    gc.enable()
    return run_app(desk, start, arguments.ascii, options.idle_seconds(arguments))


def unipol(arguments: argparse.Namespace) -> int:
    # Under ForceCommand this one word is all that a guest's command line can choose.
    if arguments.kiosk and os.environ.get("SSH_ORIGINAL_COMMAND") == "sbnet":
        return sbnet(
            argparse.Namespace(**vars(arguments), load=None, carrier=None, modulation="100")
        )
    if not wants_line_mode(arguments):
        return _app(arguments, _desk(arguments), "menu")
    from unipol_tui.commands.line_mode import run_line_mode
    from unipol_tui.design.tower_notes import unipol_notes
    from unipol_tui.replica.unipol.dialogue import unipol as program

    session = Session(program(getattr(arguments, "model", "1985")))
    return run_line_mode(session, unipol_notes, options.idle_seconds(arguments))


def sbnet(arguments: argparse.Namespace) -> int:
    from unipol_tui.replica.sbnet.dialogue import OfferedLoad
    from unipol_tui.replica.sbnet.dialogue import sbnet as program

    if bool(arguments.load) != bool(arguments.carrier):
        raise InputError("--load and --carrier go together.")
    measurement, offer = None, None
    if arguments.load:
        from unipol_tui.commands.networks import read_load

        measurement, load = read_load(arguments)
        offer = OfferedLoad(load, measurement.sweep)
    modulation_percent = options.number(arguments, "modulation", PERCENT, MODULATION_LIMIT)
    if wants_line_mode(arguments):
        from unipol_tui.commands.line_mode import run_line_mode
        from unipol_tui.design.sbnet_notes import sbnet_notes

        return run_line_mode(
            Session(program(offer)),
            lambda result: sbnet_notes(result, modulation_percent),
            options.idle_seconds(arguments),
            offer.answers if offer else None,
        )
    desk = _desk(arguments)
    desk.modulation_percent = modulation_percent
    if offer:
        desk.offer_load(offer, measurement)
    return _app(arguments, desk, "sbnet")


def workbench(arguments: argparse.Namespace) -> int:
    from unipol_tui.files.designs import open_design

    opened = open_design(arguments.design) if arguments.design else None
    if wants_line_mode(arguments):
        raise InputError("The workbench needs a terminal. For scripts, see unipol --help.")
    desk = _desk(arguments)
    if opened:
        desk.open(opened, arguments.design)
    return _app(arguments, desk, "workbench")

"""What the screens share: the current design with its history, and the two running programs."""

from collections import deque
from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import Any

from unipol_engine import InputError
from unipol_engine.unipol.impedance import Model
from unipol_tui.design.document import EXAMPLES, Design, Measurement
from unipol_tui.files.designs import Opened
from unipol_tui.files.state import State
from unipol_tui.replica.sbnet.dialogue import OfferedLoad, SbnetResult, sbnet
from unipol_tui.replica.sbnet.questions import MODE, POWER, RESISTANCE, SCAN
from unipol_tui.replica.session import Session
from unipol_tui.replica.unipol.dialogue import UnipolResult, unipol

_UNDO_DEPTH = 2000


class Desk:
    """With no `state_folder`, nothing is remembered."""

    def __init__(
        self, state_folder: Path | None, *, kiosk: bool = False, model: Model = "1985"
    ) -> None:
        self.kiosk = kiosk
        self.model = model
        self.warnings: list[str] = []  # until the app takes over `warn`
        self.warn: Callable[[str], None] = self.warnings.append
        self.state = State(state_folder, lambda text: self.warn(text))
        self.sbnet_offer: OfferedLoad | None = None
        self.modulation_percent = 100.0
        self.sbnet_measurement: Measurement | None = None
        self.design_file = ""
        # The design that UNIPOL's run stands for; it may hold more than the run, such as a stub.
        self.unipol_design: Design | None = None
        self.history: list[str] = []
        self._undo: deque[Design] = deque(maxlen=_UNDO_DEPTH)
        self._redo: list[Design] = []

    @cached_property
    def design(self) -> Design:
        design = self.state.read_design() or EXAMPLES["paper-730"]
        return replace(design, model=self.model) if self.model == "corrected" else design

    @cached_property
    def unipol(self) -> Session[UnipolResult]:
        return Session(unipol(self.model), self.state.read_strings("unipol"))

    @cached_property
    def sbnet(self) -> Session[SbnetResult]:
        return Session(sbnet(), self.state.read_strings("sbnet"))

    def remember(self, session: Session[Any]) -> None:
        name = "unipol" if session is vars(self).get("unipol") else "sbnet"
        self.state.write_strings(name, session.defaults)

    def change(self, design: Design) -> None:
        if design != self.design:
            self._undo.append(self.design)
            self._redo.clear()
            self._adopt(design)

    def undo(self) -> None:
        if not self._undo:
            raise InputError("There is nothing to undo.")
        self._redo.append(self.design)
        self._adopt(self._undo.pop())

    def redo(self) -> None:
        if not self._redo:
            raise InputError("There is nothing to redo.")
        self._undo.append(self.design)
        self._adopt(self._redo.pop())

    def _adopt(self, design: Design) -> None:
        if design.modulation_percent != self.design.modulation_percent:
            self.modulation_percent = design.modulation_percent
        self.design = design
        self.state.write_design(design)

    def open(self, opened: Opened, name: str) -> None:
        self.change(opened.design)
        self.design_file = "" if name in EXAMPLES else name
        if opened.warning:
            self.warn(opened.warning)

    def offer_load(self, offer: OfferedLoad, measurement: Measurement | None) -> None:
        """Start SBNET again with this load as its default answers."""
        self.sbnet_offer, self.sbnet_measurement = offer, measurement
        self.sbnet.program = sbnet(offer)
        usual = {each.key: each.paper for each in (MODE, POWER, RESISTANCE, SCAN)}
        self.sbnet.defaults = usual | self.sbnet.defaults | offer.answers
        self.sbnet.run_again()

    def check_files_allowed(self) -> None:
        if self.kiosk:
            raise InputError("Guests cannot read or write files here.")

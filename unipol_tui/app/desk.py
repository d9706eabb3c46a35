"""What the screens share: the settings, the open document, and the two running programs."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from unipol_engine import InputError
from unipol_engine.caching import cached_property
from unipol_engine.unipol.impedance import Formula
from unipol_tui.files.state import State
from unipol_tui.replica.session import Session
from unipol_tui.units import Lengths

if TYPE_CHECKING:  # each way in loads only its own program
    from unipol_tui.app.history import History
    from unipol_tui.design.document import Design
    from unipol_tui.design.handover import SbnetSource
    from unipol_tui.replica.sbnet.dialogue import SbnetResult
    from unipol_tui.replica.unipol.dialogue import UnipolResult

Start = Literal["menu", "unipol", "sbnet", "runs", "figures", "workbench"]


class Desk:
    """What outlives any one screen. With no `state_folder`, nothing is remembered.

    A `kiosk` serves guests, who may read and write no files. The history and the two programs are
    each loaded on first use, so that no way into the app waits for another's.
    """

    def __init__(self, state_folder: Path | None, *, kiosk: bool = False) -> None:
        self.kiosk = kiosk
        self.ascii_only = False
        self.formula: Formula = "1985"
        self.warnings: list[str] = []  # until the app takes over `warn`
        self.warn: Callable[[str], None] = self.warnings.append
        self.state = State(state_folder, lambda text: self.warn(text))
        self.settings = self.state.read_strings("settings")
        self.past_answers: list[str] = []
        self.sbnet_source: SbnetSource | None = None
        self.given_modulation_percent: float | None = None
        # What each program's run stood at when it last met the workbench, by the program's name.
        self.shared_results: dict[str, object] = {}
        # The design as a program last handed it over: nothing of the user's own is in it yet.
        self.handed_over: Design | None = None
        # Whether UNIPOL's run, and not the open design, has the user's latest tower.
        self.unipol_is_latest = False
        # Whether `history` has been loaded. Until then there is no work to lose.
        self.has_history = False

    @property
    def lengths(self) -> Lengths:
        """The units that the user has chosen."""
        return Lengths("metric" if self.settings.get("units") == "metric" else "feet")

    def choose_lengths(self, lengths: Lengths) -> None:
        """Remember the user's units."""
        if lengths != self.lengths:
            self.choose("units", lengths.system)

    def choose(self, setting: str, value: str) -> None:
        """Remember a setting, beside whatever another running copy has chosen meanwhile."""
        self.settings[setting] = value
        self.state.write_strings("settings", self.state.read_strings("settings") | {setting: value})

    @cached_property
    def history(self) -> "History":
        """The open document, and its undo history."""
        from unipol_tui.app.history import History

        self.has_history = True
        return History(self.state, lambda text: self.warn(text))

    def designs_not_kept(self) -> list[str]:
        """Return the names of the unsaved designs that quitting now would lose."""
        if not self.has_history:
            return []
        return [design.name for design in self.history.not_kept()]

    @cached_property
    def unipol(self) -> "Session[UnipolResult]":
        """UNIPOL's run."""
        from unipol_tui.replica.unipol.dialogue import unipol

        return Session(unipol(self.formula), self.state.read_strings("unipol"))

    @cached_property
    def sbnet(self) -> "Session[SbnetResult]":
        """SBNET's run."""
        from unipol_tui.replica.sbnet.dialogue import sbnet

        return Session(sbnet(), self.state.read_strings("sbnet"))

    @property
    def modulation_percent(self) -> float:
        """The modulation for SBNET's notes: the command line's, or else the open design's."""
        given = self.given_modulation_percent
        return self.history.design.modulation_percent if given is None else given

    def start_under(self, formula: Formula) -> None:
        """Choose the model that UNIPOL starts with."""
        self.formula = formula

    def start_sbnet(self, source: "SbnetSource | None", modulation_percent: float | None) -> None:
        """Give SBNET the load and the modulation of the command line, if it has them."""
        self.given_modulation_percent = modulation_percent
        if source:
            self.offer_load(source)

    def offer_load(self, source: "SbnetSource") -> None:
        """Start SBNET again with this load as its default answers."""
        from unipol_tui.replica.sbnet.dialogue import sbnet
        from unipol_tui.replica.sbnet.questions import MODE, POWER, RESISTANCE, SCAN

        self.sbnet_source = source
        usual = {each.key: each.paper for each in (MODE, POWER, RESISTANCE, SCAN)}
        self.sbnet.defaults = usual | self.sbnet.defaults | source.offer.answers
        self.sbnet.program = sbnet(source.offer)
        self.sbnet.run_again()

    def check_files_allowed(self) -> None:
        """Refuse if the user is a guest."""
        if self.kiosk:
            raise InputError("Guests cannot read or write files here.")

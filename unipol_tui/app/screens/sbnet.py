"""SBNET's screen."""

from unipol_engine import InputError, NetworkSpec
from unipol_tui import quantities as typed
from unipol_tui.app.screens.base import key
from unipol_tui.app.screens.dialogs import Dialog, measurement_dialog
from unipol_tui.app.screens.program import CLOSING_KEYS, PROGRAM_KEYS, ProgramScreen
from unipol_tui.app.screens.ranking import ranking_dialog
from unipol_tui.design import handover as carry
from unipol_tui.design.document import Design, Measurement
from unipol_tui.design.notes import Note
from unipol_tui.design.sbnet_notes import sbnet_notes
from unipol_tui.pictures.chart import Chart
from unipol_tui.pictures.printed_tables import sbnet_chart
from unipol_tui.replica.sbnet.dialogue import OfferedLoad, SbnetResult, load_answers
from unipol_tui.replica.sbnet.questions import LOAD_QUESTIONS, SCAN
from unipol_tui.replica.session import Session


class SbnetScreen(ProgramScreen):
    HEADING = "SBNET  sideband network analyzer"
    FILE_NAME = "sbnet.txt"
    BINDINGS = [
        *PROGRAM_KEYS,
        key("ctrl+n", "rank", "Best", "Rank the best networks for this load"),
        key("ctrl+o", "open_load", "Open", "Take the load from a measured sweep", show=False),
        *CLOSING_KEYS,
    ]

    @property
    def session(self) -> Session[SbnetResult]:
        return self.desk.sbnet

    def notes(self) -> list[Note]:
        result = self.session.sheet.result
        return sbnet_notes(result, self.desk.modulation_percent) if result else []

    def chart(self) -> Chart | None:
        result = self.session.sheet.result
        return sbnet_chart(result) if result else None

    def _offer_in_use(self) -> OfferedLoad | None:
        """None once the user has typed over it."""
        offer, matched = self.desk.sbnet_offer, self.session.sheet.result
        if offer and matched and offer.points_in(matched.load) < len(LOAD_QUESTIONS):
            return None
        return offer

    def status(self) -> str:
        if (offer := self._offer_in_use()) is None:
            return "" if self.desk.kiosk else "typed load (^o opens a file)"
        if self.desk.sbnet_measurement:
            return f"load: {self.desk.sbnet_measurement.name[:30]}"
        return f"load: {'CORRECTED' if offer.corrected else '1985'} model"

    def design_for_workbench(self) -> Design:
        if (matched := self.session.sheet.result) is None:
            return self.desk.design
        opened = self.desk.sbnet_measurement if self._offer_in_use() else None
        return carry.from_sbnet(self.desk.design, matched, opened)

    def run_design(self, design: Design) -> None:
        self.desk.offer_load(offer := carry.offer_of(design), design.measured_load)
        self._run_network(offer.answers, design.network, design.power_watts)

    def _run_network(self, load: dict[str, str], spec: NetworkSpec, power_watts: float) -> None:
        """We decline the scan here, and that must not become the user's default."""
        scan = self.session.defaults.get(SCAN.key, SCAN.paper)
        self.run_on(carry.sbnet_answers(load, spec, power_watts))
        self.session.defaults[SCAN.key] = scan
        self.desk.remember(self.session)

    async def action_rank(self) -> None:
        if (matched := self.session.sheet.result) is None:
            raise InputError("The search needs a load: answer as far as the first table.")

        def use(spec: NetworkSpec) -> None:
            self._run_network(load_answers(matched.load), spec, matched.power_watts)

        await self.app.push_screen(ranking_dialog(matched.load, matched.spec.resistance_ohms, use))

    async def action_open_load(self) -> None:
        await self.app.push_screen(measurement_dialog(self.desk, self._ask_carrier))

    def _ask_carrier(self, measurement: Measurement) -> Dialog:
        def accept(text: str) -> None:
            numbers = [quantity.in_units(typed.KHZ) for quantity in typed.read_quantities(text)]
            if len(numbers) != 2:
                raise InputError("Give two numbers: the carrier, and the offset of each sideband.")
            load = measurement.sweep.sidebands(*numbers)
            self.desk.offer_load(OfferedLoad(load, measurement.sweep), measurement)
            self.moved()
            self.say(f"Choose a mode; {measurement.name} gives the three load answers.")

        first_khz, last_khz = measurement.sweep.frequencies_khz[[0, -1]]
        design = self.desk.design
        covered = measurement.sweep.covers(design.tower.frequency_khz)
        return Dialog(
            measurement.name,
            f"It covers {first_khz:g} to {last_khz:g} kHz. Carrier and sideband offset, in kHz:",
            accept,
            default=f"{design.tower.frequency_khz:g},{design.offset_khz:g}" if covered else "",
        )

"""SBNET's screen. It is one of the ways in, so what only a result needs is loaded then."""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from unipol_engine import InputError, NetworkSpec, SidebandLoad
from unipol_tui import quantities as typed
from unipol_tui.app.screens.base import key
from unipol_tui.app.screens.program import CLOSING_KEYS, PROGRAM_KEYS, ProgramScreen
from unipol_tui.render.findings import Finding
from unipol_tui.replica.sbnet.dialogue import OfferedLoad, SbnetResult, load_answers
from unipol_tui.replica.sbnet.questions import SCAN
from unipol_tui.replica.session import Session

if TYPE_CHECKING:
    from unipol_tui.app.screens.dialog import Query
    from unipol_tui.design.document import Design
    from unipol_tui.design.handover import Offer, SbnetSource
    from unipol_tui.files.sweeps import SweepFile
    from unipol_tui.render.chart import Chart


class SbnetScreen(ProgramScreen):
    HEADING = "SBNET  sideband network analyzer"
    NAME = "sbnet"
    BINDINGS = [
        *PROGRAM_KEYS,
        key("ctrl+n", "rank", "Best", "Rank the best networks for this load"),
        key("ctrl+o", "open_load", "Open", "Take the load from a measured sweep", show=False),
        *CLOSING_KEYS,
    ]

    @property
    def session(self) -> Session[SbnetResult]:
        return self.desk.sbnet

    def _result(self) -> SbnetResult:
        if (result := self.session.sheet.result) is None:
            raise InputError("The search needs a load: answer as far as the first table.")
        return result

    def _source(self) -> "SbnetSource | None":
        """None once the user has typed over it."""
        source, result = self.desk.sbnet_source, self.session.sheet.result
        return None if source and result and not source.accepted_in(result) else source

    def notes(self) -> list[Finding]:
        if (result := self.session.sheet.result) is None:
            return []
        from unipol_tui.jobs.printout_notes import sbnet_findings

        return sbnet_findings(result, self.desk.modulation_percent)

    def chart(self) -> "Chart | None":
        from unipol_tui.jobs.printout_notes import sbnet_chart

        result = self.session.sheet.result
        return sbnet_chart(result) if result else None

    def status(self) -> str:
        source = self._source()
        if source and source.label:
            return f"load: {source.label[:34]}"
        return "" if self.desk.kiosk else "typed load (^o opens a file)"

    def standing(self) -> object:
        result = self.session.sheet.result
        return result and (result.load, result.spec, result.power_watts)

    def offered_design(self) -> "Offer":
        from unipol_tui.design.handover import from_sbnet

        desk = self.desk
        document = desk.history.document
        return from_sbnet(self._result(), self._source(), document, desk.given_modulation_percent)

    def handed_over(self) -> None:
        """From now on the run's load is the open design's, so a later result only edits it."""
        from unipol_tui.design.handover import SbnetSource

        super().handed_over()
        result, document, source = self._result(), self.desk.history.document, self._source()
        offer = source.offer if source else OfferedLoad(result.load, result.sweep)
        label = source.label if source else ""
        design = replace(document.design, power_watts=result.power_watts)
        opened = replace(document, design=design)
        self.desk.sbnet_source = SbnetSource(offer, design, label, opened, result.spec)
        self.desk.given_modulation_percent = None

    async def run_design(self, design: "Design") -> None:
        from unipol_tui.design.handover import source_of
        from unipol_tui.results.derived import Derived

        derived = Derived(design)
        label = f"{design.model.upper()} model" if design.load == "predicted" else design.load
        sweep, spec = await self.wait_for(lambda: (derived.match.job.sweep, derived.match.spec))
        source = source_of(design, sweep, label)
        self.desk.given_modulation_percent = None
        self.desk.offer_load(source)
        self._run_network(source.offer.answers, source.offer.load, spec, design.power_watts)

    def _run_network(
        self, answers: dict[str, str], load: SidebandLoad, spec: NetworkSpec, power_watts: float
    ) -> None:
        """We decline the scan here, and that must not become the user's default."""
        from unipol_tui.design.handover import sbnet_answers

        scan = self.session.defaults.get(SCAN.key, SCAN.paper)
        self.run_on(sbnet_answers(answers, load, spec, power_watts))
        self.session.defaults[SCAN.key] = scan
        self.moved()
        if self._result().spec.mode != spec.mode:
            self.say("SBNET has no such network, so this is its nearest. The workbench has it: ^w.")

    async def action_rank(self) -> None:
        """The same ranking as the workbench would give for this run."""
        from unipol_tui.app.screens.dialog import ask
        from unipol_tui.app.screens.ranking import ranking_query
        from unipol_tui.results.derived import Derived

        result, source = self._result(), self._source()
        answers = source.offer.answers if source and source.label else load_answers(result.load)
        derived = Derived(self.offered_design().design)
        ranking = await self.wait_for(lambda: derived.match.ranking, "Ranking the networks")

        def run(spec: NetworkSpec) -> None:
            self._run_network(answers, result.load, spec, result.power_watts)
            if self._result().spec.mode == spec.mode:
                self.say("These are SBNET's ideal parts. ^w gives those to order.")

        await ask(self, ranking_query(ranking), run)

    async def action_open_load(self) -> None:
        from unipol_tui.app.screens.dialog import ask
        from unipol_tui.app.screens.file_queries import sweep_query

        def use(source: "SbnetSource") -> None:
            self.desk.offer_load(source)
            self.moved()
            self.say(f"Choose a mode; {source.label} gives the three load answers.")

        query: Query[SbnetSource] = sweep_query(self.desk, self._carrier_query)
        await ask(self, query, use)

    def _carrier_query(self, file: "SweepFile", path: Path) -> "Query[SbnetSource]":
        from unipol_tui.app.screens.dialog import Query
        from unipol_tui.design.handover import load_alone, source_of
        from unipol_tui.files.measurements import whole_reading

        sweep, design = file.sweep(), self.desk.history.design

        def accept(text: str) -> "SbnetSource":
            numbers = [quantity.in_units(typed.KHZ) for quantity in typed.read_quantities(text)]
            if len(numbers) != 2:
                raise InputError("Give two numbers: the carrier, and the offset of each sideband.")
            typed.refuse_bare_megahertz("{}{}".format(*typed.read_quantities(text)[0]))
            sweep.sidebands(*numbers)
            reading = whole_reading(file, path, numbers[0])
            return source_of(load_alone(reading, *numbers), sweep, reading.name)

        covered = sweep.covers(design.frequency_khz)
        return Query(
            typed.printable(path.name),
            "\n".join([file.how_read, *file.warnings, "Carrier and sideband offset, in kHz:"]),
            accept,
            default=f"{design.frequency_khz:g},{design.offset_khz:g}" if covered else "",
        )

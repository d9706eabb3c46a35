"""What the keys do that lead away from SBNET's run: plot, rank, open a load, and the workbench."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from unipol_engine import InputError, NetworkSpec, SidebandLoad
from unipol_tui.app.desk import Desk
from unipol_tui.app.screens.base import Action
from unipol_tui.app.screens.dialog import Query, ask
from unipol_tui.app.screens.measurement_queries import sweep_query
from unipol_tui.app.screens.program_actions import (
    WorkbenchVisit,
    save_printout,
    show_notes,
    show_plot,
)
from unipol_tui.app.screens.ranking_query import ranking_query
from unipol_tui.app.screens.sbnet import SbnetScreen
from unipol_tui.design.document import Design
from unipol_tui.design.handover import Offer, SbnetSource, from_sbnet, load_alone, source_of
from unipol_tui.files.measurements import whole_reading
from unipol_tui.files.sweeps import SweepFile
from unipol_tui.jobs.printout_notes import sbnet_chart
from unipol_tui.quantities import KHZ, printable, read_quantities, refuse_bare_megahertz
from unipol_tui.replica.sbnet.dialogue import OfferedLoad, load_answers
from unipol_tui.replica.sbnet.questions import SCAN
from unipol_tui.results.answers import sbnet_answers
from unipol_tui.results.derived import Derived


def _run_network(
    screen: SbnetScreen,
    answers: dict[str, str],
    load: SidebandLoad,
    spec: NetworkSpec,
    power_watts: float,
) -> None:
    """Start a new run that designs this network, or SBNET's nearest to it."""
    session = screen.session
    # The run declines the scan, and that must not become the user's default.
    scan = session.defaults.get(SCAN.key, SCAN.paper)
    screen.run_on(sbnet_answers(answers, load, spec, power_watts))
    session.defaults[SCAN.key] = scan
    screen.moved()
    if screen.result().spec.mode != spec.mode:
        screen.say("SBNET has no such network, so this is its nearest. The workbench has it: ^w.")


class _SbnetVisit(WorkbenchVisit[SbnetScreen]):
    """Takes SBNET's load and network to the workbench and back."""

    FIRST_STEP = "Match"

    def standing(self) -> object:
        result = self.screen.session.sheet.result
        if result is None:
            return None
        return result.load, result.spec, result.power_watts

    def offered_design(self) -> Offer:
        screen = self.screen
        document = self.desk.history.document
        return from_sbnet(
            screen.result(), screen.source(), document, self.desk.given_modulation_percent
        )

    def handed_over(self) -> None:
        """Make the run's load the open design's too, so that a later result only edits that."""
        super().handed_over()
        result = self.screen.result()
        source = self.screen.source()
        document = self.desk.history.document
        offer = source.offer if source else OfferedLoad(result.load, result.sweep)
        label = source.label if source else ""
        design = replace(document.design, power_watts=result.power_watts)
        opened = replace(document, design=design)
        self.desk.sbnet_source = SbnetSource(offer, design, label, opened, result.spec)
        self.desk.given_modulation_percent = None

    async def run_design(self, design: Design) -> None:
        screen = self.screen
        derived = Derived(design)
        label = f"{design.model.upper()} model" if design.load == "predicted" else design.load
        sweep, spec = await screen.wait_for(lambda: (derived.match.job.sweep, derived.match.spec))
        source = source_of(design, sweep, label)
        self.desk.given_modulation_percent = None
        self.desk.offer_load(source)
        _run_network(screen, source.offer.answers, source.offer.load, spec, design.power_watts)


async def plot_table(screen: SbnetScreen) -> None:
    """Plot the run's last table."""
    result = screen.session.sheet.result
    await show_plot(screen, sbnet_chart(result) if result else None)


async def choose_network(screen: SbnetScreen) -> None:
    """List the networks as the workbench would rank them for this run, and run the chosen one."""
    result = screen.result()
    source = screen.source()
    answers = source.offer.answers if source and source.label else load_answers(result.load)
    derived = Derived(_SbnetVisit(screen).offered_design().design)
    ranking = await screen.wait_for(lambda: derived.match.ranking, "Ranking the networks")

    def chosen(spec: NetworkSpec) -> None:
        _run_network(screen, answers, result.load, spec, result.power_watts)
        if screen.result().spec.mode == spec.mode:
            screen.say("These are SBNET's ideal parts. ^w gives those to order.")

    await ask(screen, ranking_query(ranking), chosen)


def _carrier_query(desk: Desk, file: SweepFile, path: Path) -> Query[SbnetSource]:
    """Return the question for the carrier and the sidebands' offset, which a sweep cannot tell."""
    sweep = file.sweep()
    design = desk.history.design

    def accept(text: str) -> SbnetSource:
        quantities = read_quantities(text)
        numbers = [quantity.in_units(KHZ) for quantity in quantities]
        if len(numbers) != 2:
            raise InputError("Give two numbers: the carrier, and the offset of each sideband.")
        carrier_khz, offset_khz = numbers
        refuse_bare_megahertz("{}{}".format(*quantities[0]))
        sweep.sidebands(carrier_khz, offset_khz)  # refuses if the sweep does not reach them
        reading = whole_reading(file, path, carrier_khz)
        return source_of(load_alone(reading, carrier_khz, offset_khz), sweep, reading.name)

    default = ""
    if sweep.covers(design.frequency_khz):
        default = f"{design.frequency_khz:g},{design.offset_khz:g}"
    text = "\n".join([file.how_read, *file.warnings, "Carrier and sideband offset, in kHz:"])
    return Query(printable(path.name), text, accept, default=default)


async def open_load(screen: SbnetScreen) -> None:
    """Ask for a measured sweep, and start SBNET again with that as its load."""

    def opened(source: SbnetSource) -> None:
        screen.desk.offer_load(source)
        screen.moved()
        screen.say(f"Choose a mode; {source.label} gives the three load answers.")

    query: Query[SbnetSource] = sweep_query(screen.desk, partial(_carrier_query, screen.desk))
    await ask(screen, query, opened)


ACTIONS: dict[str, Action] = {
    "save": save_printout,
    "plot": plot_table,
    "notes": show_notes,
    "workbench": lambda screen: _SbnetVisit(screen).begin(),
    "rank": choose_network,
    "open_load": open_load,
}

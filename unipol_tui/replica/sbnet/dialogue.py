"""SBNET (J. J. Mullaney and G. P. Howard, 1982): a matching network and its sidebands."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import numpy as np

from unipol_engine import NetworkSpec, SidebandLoad, Sweep, analyse, design_network, scan_phases
from unipol_engine.arrays import Floats
from unipol_engine.network.loads import check_below, check_load_point, sideband_load
from unipol_engine.network.networks import LINE_MODES, MODES, SPEC_LIMITS, numbered_part
from unipol_engine.network.scan import with_angle
from unipol_engine.network.search import best_two_element
from unipol_engine.network.sidebands import POWER_LIMIT
from unipol_engine.network.synthesis import angle_of, two_element_numbers
from unipol_tui import quantities as typed
from unipol_tui.design.network_notes import (
    PAPER_VSWR_LIMIT,
    network_notes,
    printed_q,
    vswr_across,
)
from unipol_tui.pictures.chart import Chart, Curve, vswr_chart
from unipol_tui.replica.printout import answer_text
from unipol_tui.replica.sbnet import printouts, questions
from unipol_tui.replica.sbnet.printouts import Row
from unipol_tui.replica.session import Dialogue, Note, Program, Question, Sheet, ask

_LINES_PER_NETWORK = 8
_MOST_NOTED_ROWS = 12


def load_answers(load: SidebandLoad, decimals: int = 9) -> dict[str, str]:
    """By the key of each load question."""
    khz, ohms = load.frequencies_khz, load.impedances_ohms.round(decimals)
    return {
        question.key: answer_text(khz[index], ohms[index].real, ohms[index].imag)
        for index, question in enumerate(questions.LOAD_QUESTIONS)
    }


class Offer(NamedTuple):
    """A load from UNIPOL, the workbench or a file, which the user may accept or overtype."""

    load: SidebandLoad
    sweep: Sweep
    corrected: bool = False

    @property
    def answers(self) -> dict[str, str]:
        return load_answers(self.load, decimals=3)

    def points_in(self, load: SidebandLoad) -> int:
        """How many of the three answers were accepted as offered."""
        offered = map(typed.read_load_point, self.answers.values())
        given = zip(load.frequencies_khz, load.impedances_ohms, strict=True)
        return sum(one == other for one, other in zip(offered, given, strict=True))


class Matched(NamedTuple):
    """Where a run has got to. `spec` is the network that the notes describe."""

    load: SidebandLoad
    spec: NetworkSpec
    power_watts: float


@dataclass
class Settings:
    """What the app may change under a running dialogue."""

    offer: Offer | None = None
    modulation_percent: float = 100.0


def sbnet(settings: Settings | None = None) -> Program[Matched]:
    return partial(_run, settings=settings or Settings())


def _run(sheet: Sheet[Matched], settings: Settings) -> Dialogue[None]:
    sheet.add(questions.BANNER)
    while True:
        mode = yield from ask(questions.MODE, lambda text: MODES[typed.read_choice(text, range(6))])
        load = yield from _ask_load()
        accepted = settings.offer.points_in(load) if settings.offer else 0
        if accepted and settings.offer and settings.offer.corrected:
            sheet.add("", printouts.CORRECTED_LOAD_BANNER)
        sweep = Sweep(load.frequencies_khz, load.impedances_ohms)
        if settings.offer and accepted == len(questions.LOAD_QUESTIONS):
            sweep = settings.offer.sweep
        power_watts = yield from ask(
            questions.POWER, lambda text: POWER_LIMIT.check(typed.read_number(text, typed.WATTS))
        )
        analysis = _Analysis(sheet, load, sweep, power_watts, settings)
        yield from analysis.run(NetworkSpec(mode=mode))


def _ask_load() -> Dialogue[SidebandLoad]:
    points: list[tuple[float, complex]] = []

    def accept(text: str) -> tuple[float, complex]:
        khz, ohms = typed.read_load_point(text)
        check_load_point(khz, ohms)
        if points:
            above, this = questions.LOAD_QUESTIONS[len(points) - 1 :][:2]
            check_below(this.key, khz, above.key, points[-1][0])
        return khz, ohms

    for question in questions.LOAD_QUESTIONS:
        points.append((yield from ask(question, accept)))
    return sideband_load(*map(np.array, zip(*points, strict=True)))


def _declined(text: str) -> bool:
    return text.lower().rstrip(",") in ("n", "no")


@dataclass
class _Analysis:
    """The dialogue for one load."""

    sheet: Sheet[Matched]
    load: SidebandLoad
    sweep: Sweep
    power_watts: float
    settings: Settings

    def run(self, spec: NetworkSpec) -> Dialogue[None]:
        spec = yield from self._ask_field(questions.RESISTANCE, spec, "resistance_ohms", typed.OHMS)
        if spec.mode in LINE_MODES:
            spec = yield from self._ask_field(
                questions.LINE_IMPEDANCE,
                spec,
                "line_ohms",
                typed.OHMS,
                answer_text(spec.resistance_ohms),
            )
        if spec.mode == "tee-line":
            spec = yield from self._ask_field(
                questions.LINE_LENGTH, spec, "line_deg", typed.DEGREES
            )
        if spec.mode == "sb":
            printouts.print_title(self.sheet, spec.mode)
            self._report([self._row(spec)])
            return
        if spec.mode == "rp":
            chosen = self._two_element(spec)
        elif (yield from ask(questions.SCAN, lambda text: typed.read_choice(text, range(2)))):
            chosen = self._scan(spec)
        else:
            chosen = yield from self._chosen_angles(spec)
        yield from self._series(chosen)

    def _ask_field(
        self,
        question: Question,
        spec: NetworkSpec,
        name: str,
        units: typed.Units,
        suggest: str = "",
    ) -> Dialogue[NetworkSpec]:
        def accept(text: str) -> NetworkSpec:
            value = SPEC_LIMITS[name].check(typed.read_number(text, units))
            return replace(spec, **{name: value})  # type: ignore[arg-type]

        return ask(question, accept, suggest)

    def _row(self, spec: NetworkSpec) -> Row:
        network = design_network(self.load, spec)
        return Row(network, analyse(network, self.load, self.power_watts))

    def _rows(
        self, text: str, units: typed.Units, spec_for: Callable[[float], NetworkSpec]
    ) -> tuple[Floats, list[Row]]:
        values = typed.read_range(text, units, questions.MOST_NETWORK_ROWS)
        self.sheet.check_room(_LINES_PER_NETWORK * len(values))
        return values, [self._row(spec_for(round(float(value), 9))) for value in values]

    def _report(self, rows: list[Row], against: tuple[str, Floats] | None = None) -> NetworkSpec:
        """Print a table. The notes, and the workbench, take its starred or best network."""
        printouts.print_table(self.sheet, self.load, rows)
        best = min(rows, key=lambda row: (not row.starred, round(row.response.worst_vswr, 9)))
        network, response, _ = best
        self.sheet.result = Matched(self.load, network.spec, self.power_watts)
        self.sheet.notes = network_notes(
            network,
            self.load,
            response,
            self.sweep,
            self.power_watts,
            self.settings.modulation_percent,
        )
        if against and len(rows) > 1:
            high, low = np.array([(r.response.high.vswr, r.response.low.vswr) for r in rows]).T
            self.sheet.chart = partial(_sidebands_chart, *against, high, low)
            if response.matched:
                self.sheet.notes.append(self._each_row_note(rows, *against))
        else:
            self.sheet.chart = partial(self._channel_chart, best)
        return network.spec

    def _each_row_note(self, rows: list[Row], against: str, values: Floats) -> Note:
        lines = [
            f"{value:g}: Q {printed_q(self.load, row.response):.2f}"
            for value, row in zip(values[:_MOST_NOTED_ROWS], rows, strict=False)
        ]
        advice = "The other notes are for the row of lowest VSWR; give one value to choose another."
        return Note(f"Equivalent Q by {against}", f"{', '.join(lines)}. {advice}")

    def _channel_chart(self, row: Row) -> Chart:
        khz = np.linspace(self.load.low_khz, self.load.high_khz, 81)
        curve = Curve("VSWR", khz, vswr_across(row.network, self.sweep, khz))
        return vswr_chart("VSWR by kHz", khz, (curve,), PAPER_VSWR_LIMIT)

    def _two_element(self, spec: NetworkSpec) -> NetworkSpec:
        best = best_two_element(self.load, spec).solution
        rows = [
            self._row(replace(spec, solution=number))._replace(starred=number == best)
            for number in two_element_numbers(self.load, spec.resistance_ohms)
        ]
        printouts.print_title(self.sheet, spec.mode)
        printouts.print_parallel_form(self.sheet, self.load)
        return self._report(rows)

    def _scan(self, spec: NetworkSpec) -> NetworkSpec:
        scan = scan_phases(self.load, spec)
        printouts.print_title(self.sheet, spec.mode)
        if not scan.balanced:
            what = "LINE LENGTH" if spec.mode == "line" else "LAGGING PHASE"
            self.sheet.add("", printouts.NO_BALANCE.format(what))
        self._report([self._row(scan.spec)._replace(starred=scan.balanced)])
        self.sheet.chart = partial(
            _sidebands_chart, "degrees", scan.angles_deg, scan.high_vswr, scan.low_vswr
        )
        return scan.spec

    def _chosen_angles(self, spec: NetworkSpec) -> Dialogue[NetworkSpec]:
        angles_deg, rows = yield from ask(
            questions.LENGTHS if spec.mode == "line" else questions.PHASES,
            lambda text: self._rows(text, typed.DEGREES, partial(with_angle, spec)),
        )
        printouts.print_title(self.sheet, spec.mode)
        return self._report(rows, ("degrees", angles_deg))

    def _series(self, best: NetworkSpec) -> Dialogue[None]:
        def accept_choice(text: str) -> tuple[Row, Row] | None:
            if _declined(text):
                return None
            if best.mode == "rp":
                numbers = two_element_numbers(self.load, best.resistance_ohms)
                spec = replace(best, solution=typed.read_choice(text, numbers))
            else:
                spec = with_angle(best, typed.read_number(text, typed.DEGREES))
            return self._row(spec), self._row(replace(spec, series="auto"))

        question = {"rp": questions.SERIES_SOLUTION, "line": questions.SERIES_LENGTH}.get(
            best.mode, questions.SERIES_PHASE
        )
        suggestion = answer_text(best.solution if best.mode == "rp" else angle_of(best))
        choice = yield from ask(question, accept_choice, suggestion)
        if choice is None:
            return
        plain, helped = choice
        printouts.print_title(self.sheet, best.mode)
        if numbered_part(helped.network, 4) is None:
            self.sheet.add("", printouts.NO_SERIES)
            self._report([plain])
        else:
            self._report([helped])
            if helped.response.worst_vswr > plain.response.worst_vswr:
                text = (
                    "It evens out the reactances, but the worst VSWR is lower without it: "
                    f"{plain.response.worst_vswr:.2f}."
                )
                self.sheet.notes.insert(0, Note("The series network does not pay", text, True))
        # Asked even when none helps, so that the order of answers never depends on the load.
        yield from self._step_c4(plain.network.spec)

    def _step_c4(self, spec: NetworkSpec) -> Dialogue[None]:
        def accept(text: str) -> tuple[Floats, list[Row]] | None:
            if _declined(text):
                return None
            return self._rows(
                text, typed.PICOFARADS, lambda pf: replace(spec, series="fixed", series_pf=pf)
            )

        if stepped := (yield from ask(questions.C4_RANGE, accept)):
            values_pf, rows = stepped
            self._report(rows, ("C4 in pF", values_pf))


def _sidebands_chart(against: str, x: Floats, high_vswr: Floats, low_vswr: Floats) -> Chart:
    curves = (Curve("low", x, low_vswr, "dashed"), Curve("high", x, high_vswr))
    return vswr_chart(f"Sideband VSWR by {against}", x, curves, PAPER_VSWR_LIMIT)

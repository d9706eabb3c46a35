"""UNIPOL's questions and menu, in order."""

from functools import partial
from typing import NamedTuple

from unipol_engine import InputError, Tower
from unipol_engine.arrays import Complexes, Floats
from unipol_engine.checks import Limit
from unipol_engine.tower import FOLDS, LIMITS, TARGET_LIMIT, check_fold_radius, check_slender
from unipol_engine.unipol.calculation import Calculation, calculation
from unipol_engine.unipol.impedance import TALLEST_DEG, Formula, check_model
from unipol_tui import quantities as typed
from unipol_tui.replica.session import Dialogue, Program, Question, Sheet, ask
from unipol_tui.replica.unipol import printouts, questions

FIRST_TARGET_OHMS = 50.0
_HEIGHT_DEG_LIMIT = Limit("electrical height", 1, TALLEST_DEG, "degrees")


class PrintedTable(NamedTuple):
    """A table of impedances that a run has printed.

    In a sweep, `against` holds kHz, and the stub is at `stub_ft`. In a table of stubs, it holds
    feet from the top, and `stub_ft` is None.
    """

    against: Floats
    ohms: Complexes
    stub_ft: float | None = None


class UnipolResult(NamedTuple):
    """Where a run has got to: its stub, and its last table."""

    tower: Tower
    model: Formula
    target_ohms: float
    stub_ft: float
    table: PrintedTable | None = None


def unipol(model: Formula = "1985", *, double: bool = False) -> Program[UnipolResult]:
    """Return the program, for a Session to run.

    `double` is for replaying a printout that was made in double precision.
    """
    return partial(_run, model=model, double=double)


def _run(sheet: Sheet[UnipolResult], model: Formula, double: bool) -> Dialogue[None]:
    """Ask for a tower, print its 50 ohm stub, and then offer the menu for ever."""
    tower = yield from _ask_tower(model)
    numbers = calculation(tower, model, double=double)
    printouts.print_constants(sheet, numbers)
    stub_ft = _locate(sheet, numbers, FIRST_TARGET_OHMS)
    result = UnipolResult(tower, model, FIRST_TARGET_OHMS, stub_ft)
    while True:
        sheet.result = result
        choice = yield from ask(questions.menu(result.stub_ft), _read_menu_choice)
        if choice == 1:
            target_ohms = yield from ask(questions.RESISTANCE, _read_target_ohms)
            stub_ft = _locate(sheet, numbers, target_ohms)
            result = result._replace(target_ohms=target_ohms, stub_ft=stub_ft)
        elif choice == 2:
            table = yield from _sweep(sheet, numbers, result.stub_ft)
            result = result._replace(table=table)
        else:
            table = yield from _profile(sheet, numbers)
            result = result._replace(table=table)


def _read_menu_choice(text: str) -> int:
    return typed.read_choice(text, range(1, 4))


def _read_target_ohms(text: str) -> float:
    return TARGET_LIMIT.check(typed.read_number(text, typed.OHMS))


def _ask_tower(model: Formula) -> Dialogue[Tower]:
    """Ask the eight questions about the tower. Each answer is checked against those before it."""

    def read(question: Question, units: typed.Units, text: str) -> float:
        return LIMITS[question.key].check(typed.read_number(text, units))

    def ask_number(question: Question, units: typed.Units) -> Dialogue[float]:
        return ask(question, partial(read, question, units))

    def accept_radius(text: str) -> float:
        radius_in = LIMITS["radius_in"].check(typed.read_wire_radius_in(text))
        check_fold_radius(radius_in, spacing_in)
        return radius_in

    def accept_height(text: str) -> typed.Quantity:
        height = typed.read_quantity(text)
        if height.suffix.startswith("deg"):  # becomes feet once the frequency is known
            _HEIGHT_DEG_LIMIT.check(height.in_units(typed.DEGREES))
        else:
            check_slender(read(questions.HEIGHT, typed.FEET, text), side_in, spacing_in)
        return height

    def tower_at(frequency_khz: float, loss_ohms: float = 0, inductance_uh: float = 0) -> Tower:
        return Tower(
            folds=FOLDS[option - 1],
            side_in=side_in,
            spacing_in=spacing_in,
            radius_in=radius_in,
            height_ft=height.in_units(typed.feet_or_degrees(frequency_khz)),
            frequency_khz=frequency_khz,
            loss_ohms=loss_ohms,
            inductance_uh=inductance_uh,
        )

    def accept_frequency(text: str) -> float:
        typed.refuse_bare_megahertz(text)
        frequency_khz = read(questions.FREQUENCY, typed.KHZ, text)
        try:
            check_model(tower_at(frequency_khz), model)
        except InputError as error:
            raise InputError(f"{error} Change the frequency, or the height before it.") from None
        return frequency_khz

    option = yield from ask(questions.FOLDS, lambda text: typed.read_choice(text, range(1, 3)))
    side_in = yield from ask_number(questions.SIDE, typed.INCHES)
    spacing_in = yield from ask_number(questions.SPACING, typed.INCHES)
    radius_in = yield from ask(questions.RADIUS, accept_radius)
    height = yield from ask(questions.HEIGHT, accept_height)
    frequency_khz = yield from ask(questions.FREQUENCY, accept_frequency)
    loss_ohms = yield from ask_number(questions.LOSS, typed.OHMS)
    inductance_uh = yield from ask_number(questions.INDUCTANCE, typed.MICROHENRIES)
    return tower_at(frequency_khz, loss_ohms, inductance_uh)


def _locate(sheet: Sheet[UnipolResult], numbers: Calculation, target_ohms: float) -> float:
    """Print the stub for a resistance, or the nearest one, and return its feet from the top."""
    stub = numbers.find_stub(target_ohms)
    if stub is None:
        printouts.print_no_stub(sheet, numbers.tower, target_ohms, numbers.model)
        stub = numbers.nearest_stub(target_ohms)
    printouts.print_stub(sheet, stub, numbers.model)
    return stub.from_top_ft


def _sweep(
    sheet: Sheet[UnipolResult], numbers: Calculation, stub_ft: float
) -> Dialogue[PrintedTable]:
    """Ask for frequencies, and print the impedance at each."""

    def accept(text: str) -> PrintedTable:
        khz = typed.read_range(text, typed.KHZ)
        sheet.check_room(len(khz))
        return PrintedTable(khz, numbers.sweep(stub_ft, khz, walked=True), stub_ft)

    table = yield from ask(questions.SWEEP, accept)
    printouts.print_sweep(sheet, numbers.tower, table.against, table.ohms, numbers.model)
    return table


def _profile(sheet: Sheet[UnipolResult], numbers: Calculation) -> Dialogue[PrintedTable]:
    """Ask for stub positions, and print the impedance at each."""

    def accept(text: str) -> PrintedTable:
        stubs_ft = typed.read_range(text, typed.feet_or_degrees(numbers.tower.frequency_khz))
        sheet.check_room(len(stubs_ft))
        return PrintedTable(stubs_ft, numbers.profile(stubs_ft))

    table = yield from ask(questions.PROFILE, accept)
    printouts.print_profile(sheet, numbers.tower, table.against, table.ohms, numbers.model)
    return table

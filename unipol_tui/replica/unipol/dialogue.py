"""UNIPOL (J. K. Raines, 1970): the drive-point impedance of a folded unipole."""

from functools import partial
from typing import NamedTuple

from unipol_engine import InputError, Tower, drive_point, find_stub
from unipol_engine.arrays import Complexes, Floats
from unipol_engine.checks import Limit
from unipol_engine.tower import FOLDS, LIMITS, check_fold_radius, check_slender
from unipol_engine.unipol.impedance import TALLEST_DEG, Model, check_model
from unipol_engine.unipol.stubs import TARGET_LIMIT, nearest_stub
from unipol_tui import quantities as typed
from unipol_tui.design.tower_notes import tower_notes
from unipol_tui.pictures.chart import impedance_chart
from unipol_tui.replica.session import Dialogue, Program, Question, Sheet, ask
from unipol_tui.replica.unipol import printouts, questions

FIRST_TARGET_OHMS = 50.0
_HEIGHT_DEG_LIMIT = Limit("electrical height", 1, TALLEST_DEG, "degrees")


class Tuned(NamedTuple):
    """Where a run has got to."""

    tower: Tower
    stub_ft: float
    model: Model


def unipol(model: Model = "1985") -> Program[Tuned]:
    return partial(_run, model=model)


def _run(sheet: Sheet[Tuned], model: Model) -> Dialogue[None]:
    tower = yield from _ask_tower(model)
    printouts.print_constants(sheet, tower)
    tuned = _locate(sheet, tower, FIRST_TARGET_OHMS, model)
    while True:
        choice = yield from ask(
            questions.menu(tuned.stub_ft), lambda text: typed.read_choice(text, range(1, 4))
        )
        if choice == 1:
            target_ohms = yield from ask(
                questions.RESISTANCE,
                lambda text: TARGET_LIMIT.check(typed.read_number(text, typed.OHMS)),
            )
            tuned = _locate(sheet, tower, target_ohms, model)
        elif choice == 2:
            yield from _sweep(sheet, tuned)
        else:
            yield from _profile(sheet, tuned)


def _ask_tower(model: Model) -> Dialogue[Tower]:
    def read(question: Question, units: typed.Units, text: str) -> float:
        return LIMITS[question.key].check(typed.read_number(text, units))

    def ask_number(question: Question, units: typed.Units) -> Dialogue[float]:
        return ask(question, partial(read, question, units))

    def accept_radius(text: str) -> float:
        radius_in = read(questions.RADIUS, typed.INCHES, text)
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
        number, suffix = typed.read_quantity(text)
        if not suffix and 0 < number < LIMITS["frequency_khz"].low:
            raise InputError(f"{number:g} kHz is too low. For megahertz, write {number:g}MHz.")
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


def _locate(sheet: Sheet[Tuned], tower: Tower, target_ohms: float, model: Model) -> Tuned:
    stub = find_stub(tower, target_ohms, model=model)
    if stub is None:
        printouts.print_no_stub(sheet, tower, target_ohms, model)
        stub = nearest_stub(tower, target_ohms, model=model)
    printouts.print_stub(sheet, stub, model)
    sheet.notes = tower_notes(tower, stub.from_top_ft, target_ohms, model)
    sheet.result = Tuned(tower, stub.from_top_ft, model)
    return sheet.result


def _sweep(sheet: Sheet[Tuned], tuned: Tuned) -> Dialogue[None]:
    tower, stub_ft, model = tuned

    def accept(text: str) -> tuple[Floats, Complexes]:
        khz = typed.read_range(text, typed.KHZ)
        sheet.check_room(len(khz))
        return khz, drive_point(tower, stub_ft, khz, model=model)

    khz, ohms = yield from ask(questions.SWEEP, accept)
    printouts.print_sweep(sheet, khz, ohms, model)
    sheet.chart = lambda: impedance_chart(f"Ohms by kHz, stub at {stub_ft:.1f} ft", khz, ohms)


def _profile(sheet: Sheet[Tuned], tuned: Tuned) -> Dialogue[None]:
    tower, _, model = tuned

    def accept(text: str) -> tuple[Floats, Complexes]:
        stubs_ft = typed.read_range(text, typed.feet_or_degrees(tower.frequency_khz))
        sheet.check_room(len(stubs_ft))
        return stubs_ft, drive_point(tower, stubs_ft, model=model)

    stubs_ft, ohms = yield from ask(questions.PROFILE, accept)
    printouts.print_profile(sheet, tower, stubs_ft, ohms, model)
    sheet.chart = lambda: impedance_chart("Ohms by stub, ft from the top", stubs_ft, ohms)

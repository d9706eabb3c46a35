"""`unipol stub`, `sweep` and `profile`: UNIPOL's three menu choices, for scripts."""

import argparse
import math
from dataclasses import asdict
from typing import NamedTuple

import numpy as np

from unipol_engine import InputError, Tower, drive_point, solve_stubs
from unipol_engine.arrays import Complexes, Floats
from unipol_engine.tower import LIMITS, stub_limit
from unipol_engine.unipol import rules
from unipol_engine.unipol.calculation import calculation
from unipol_engine.unipol.impedance import Model
from unipol_engine.unipol.stubs import TARGET_LIMIT, Stub
from unipol_tui import quantities as typed
from unipol_tui.commands import options, output
from unipol_tui.commands.common import write_lines
from unipol_tui.commands.line_mode import say, say_notes
from unipol_tui.design.tower_notes import stub_for, tower_notes
from unipol_tui.files.designs import open_design
from unipol_tui.files.sweeps.touchstone import touchstone_text
from unipol_tui.paper.study import caption
from unipol_tui.replica.printout import Printout
from unipol_tui.replica.unipol import printouts

# The frequency comes first, because a height in degrees needs it.
_OPTIONS = {
    "frequency": ("frequency_khz", typed.KHZ),
    "side": ("side_in", typed.INCHES),
    "spacing": ("spacing_in", typed.INCHES),
    "radius": ("radius_in", typed.INCHES),
    "height": ("height_ft", None),
    "loss": ("loss_ohms", typed.OHMS),
    "inductance": ("inductance_uh", typed.MICROHENRIES),
}


class Request(NamedTuple):
    """TOWER and the options that go with it. `given_stub_ft` is from --stub or the design."""

    tower: Tower
    model: Model
    resistance_ohms: float
    given_stub_ft: float | None

    def find(self) -> Stub:
        return stub_for(self.tower, self.resistance_ohms, self.model)

    def stub_ft(self) -> float:
        return self.find().from_top_ft if self.given_stub_ft is None else self.given_stub_ft

    def json_head(self) -> dict[str, object]:
        return {"model": self.model, "tower": asdict(self.tower)}


def read_request(arguments: argparse.Namespace) -> Request:
    model: Model = "1985"
    values, resistance_ohms, stub_ft = {}, 50.0, None
    if arguments.design:
        design, warning = open_design(arguments.design)
        say(warning)
        values, model = asdict(design.tower), design.model
        resistance_ohms, stub_ft = design.network.resistance_ohms, design.stub_ft
    elif missing := [f"--{o}" for o in ("folds", *_OPTIONS) if getattr(arguments, o) is None]:
        raise InputError(f"Give a design file, or the whole tower. Missing: {' '.join(missing)}")
    values["folds"] = arguments.folds or values["folds"]
    for option, (name, units) in _OPTIONS.items():
        if getattr(arguments, option) is not None:
            units = units or typed.feet_or_degrees(values["frequency_khz"])
            values[name] = options.number(arguments, option, units, LIMITS[name])
    tower = Tower(**values)
    if getattr(arguments, "stub", None) is not None:
        units = typed.feet_or_degrees(tower.frequency_khz)
        stub_ft = options.number(arguments, "stub", units, stub_limit(tower))
    if getattr(arguments, "resistance", None) is not None:
        resistance_ohms = options.number(arguments, "resistance", typed.OHMS, TARGET_LIMIT)
    return Request(tower, getattr(arguments, "model", model), resistance_ohms, stub_ft)


def _stub_fields(found: Stub) -> dict[str, float]:
    return {"stub_ft": found.from_top_ft, **output.impedance_fields(found.impedance_ohms)}


def stub(arguments: argparse.Namespace) -> int:
    tower, model, resistance_ohms, _ = request = read_request(arguments)
    found = request.find()
    notes = tower_notes(tower, found.from_top_ft, resistance_ohms, model)
    fields = _stub_fields(found) | {
        "current_ratio": tower.current_ratio,
        "line_impedance_ohms": tower.line_impedance_ohms,
        "electrical_height_deg": tower.electrical_height_deg,
    }
    if arguments.format == "json":
        bandwidth = rules.bandwidth(tower, found.from_top_ft, model=model)
        exact = [
            _stub_fields(each) | {"inductive": each.inductive}
            for each in solve_stubs(tower, resistance_ohms, model=model)
        ]
        more = {"bandwidth_khz": bandwidth.half_power_khz, "q": bandwidth.q, "exact_stubs": exact}
        output.write_json(request.json_head() | fields | more)
    elif arguments.format == "csv":
        output.write_csv([*fields, "model"], [[*fields.values(), model]])
    else:
        out = Printout()
        printouts.print_constants(out, numbers := calculation(tower, model))
        printouts.print_stub(out, numbers.find_stub(resistance_ohms) or found, model)
        write_lines(out.lines(1))
    say_notes(note for note in notes if note.warning or arguments.format == "table")
    return 0


def _write_rows(
    form: str, head: dict[str, object], column: str, values: Floats, ohms: Complexes
) -> None:
    columns = (column, "resistance_ohms", "reactance_ohms")
    rows = zip(values.round(9).tolist(), ohms.real.tolist(), ohms.imag.tolist(), strict=True)
    if form == "csv":
        output.write_csv([*columns, "model"], ((*row, head["model"]) for row in rows))
    else:
        output.write_json(head | {"rows": [dict(zip(columns, row, strict=True)) for row in rows]})


def sweep(arguments: argparse.Namespace) -> int:
    request = read_request(arguments)
    tower, model, stub_ft = request.tower, request.model, request.stub_ft()
    with options.naming("khz"):
        khz = typed.read_range(arguments.khz, typed.KHZ)
    ohms = drive_point(tower, stub_ft, khz, model=model)
    if arguments.format == "table":
        out = Printout()
        numbers, walked = calculation(tower, model), request.given_stub_ft is None
        if walked and (found := numbers.find_stub(request.resistance_ohms)):
            stub_ft = found.from_top_ft
        printouts.print_sweep(out, tower, khz, numbers.sweep(stub_ft, khz, walked=walked), model)
        write_lines(out.lines(1))
    elif arguments.format == "s1p":
        comments = [f"unipol-tui, {model} model, stub {stub_ft:.3f} ft from the top"]
        print(touchstone_text(khz, ohms, comments + caption(tower, model).splitlines()), end="")
    else:
        head = request.json_head() | {"stub_ft": stub_ft}
        _write_rows(arguments.format, head, "frequency_khz", khz, ohms)
    return 0


def profile(arguments: argparse.Namespace) -> int:
    tower, model, *_ = request = read_request(arguments)
    stubs_ft: Floats
    if arguments.feet is None:
        step_ft = 10.0 ** math.floor(math.log10(tower.height_ft / 10))
        stubs_ft = np.arange(0, tower.height_ft - step_ft / 2, step_ft)
    else:
        with options.naming("feet"):
            stubs_ft = typed.read_range(arguments.feet, typed.feet_or_degrees(tower.frequency_khz))
    ohms = drive_point(tower, stubs_ft, model=model)
    if arguments.format == "table":
        out = Printout()
        printouts.print_profile(
            out, tower, stubs_ft, calculation(tower, model).profile(stubs_ft), model
        )
        write_lines(out.lines(1))
    else:
        _write_rows(arguments.format, request.json_head(), "stub_ft", stubs_ft, ohms)
    return 0

"""A design's results, pinned in a file so that a later change in them is noticed."""

import os
import re
import shlex
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

from unipol_engine import InputError
from unipol_engine.wire.radiation import field_mv_m
from unipol_tui.design.document import Design
from unipol_tui.design.examples import EXAMPLES
from unipol_tui.design.job_kinds import job_of
from unipol_tui.diffs import diff_lines, shortened
from unipol_tui.files.designs import design_from, design_text, is_example, read_design
from unipol_tui.files.text import STANDARD_INPUT, user_path
from unipol_tui.files.toml import checked, parse_toml, toml_text
from unipol_tui.quantities import impedance_text, printable
from unipol_tui.results.derived import Derived

_FORMAT = 3
# The results that follow from the choice of a network.
_NETWORK_RESULTS = {"vswr", "efficiency", "parts"}
_ON_WINDOWS = os.name == "nt"
_PLAIN_WINDOWS_NAME = re.compile(r"[\w.:/\\-]+")
_HEADING = "# Pinned results of a unipol-tui design. `unipol verify` checks them.\n"


class PinCheck(NamedTuple):
    """The outcome of checking a pin.

    It has the count of pinned results, a diff of those that have moved, and any reason that we
    know.
    """

    result_count: int
    diff: list[str]
    explanation: str


def _tower_results(derived: Derived) -> dict[str, str]:
    design = derived.design
    stubs = derived.prediction.exact_stubs
    results = {
        "model": design.model,
        "stub_ft": f"{design.stub_ft:.3f}",
        "drive_point_ohms": impedance_text(derived.drive_ohms, 3),
        "exact_stubs_ft": ", ".join(f"{stub.from_top_ft:.2f}" for stub in stubs),
    }
    if design.model == "full-wave":
        results["field_mv_m"] = f"{field_mv_m(derived.signal.solution):.1f}"
    return results


def _tune_results(derived: Derived) -> dict[str, str]:
    stub = derived.tune.tuning.stub
    return {"tuned_stub_ft": f"{stub.from_top_ft:.1f}" if stub else "none"}


def _match_results(derived: Derived) -> dict[str, str]:
    load = derived.match.job.load
    figures = derived.match.figures
    response = figures.response
    results = {
        f"{name}_load_ohms": impedance_text(ohms, 2)
        for name, ohms in zip(("high", "carrier", "low"), load.impedances_ohms, strict=True)
    }
    ratios = (response.high.vswr, response.carrier_vswr, response.low.vswr)
    results["vswr"] = ", ".join(f"{ratio:.3f}" for ratio in ratios)
    results["efficiency"] = f"{figures.efficiency:.4f}"
    results["parts"] = "; ".join(
        f"{item.part.name} {item.part.value:.4g} {item.part.unit}, "
        f"{item.order_peak_volts:g} V, {item.order_rms_amps:g} A"
        for item in derived.match.parts.items
    )
    return results


def _detune_results(derived: Derived) -> dict[str, str]:
    detuning = derived.detune.detuning
    part = detuning.best
    if part.capacitor_pf is None:
        setting = f"{part.inductor_uh:.4g} uH"
    else:
        setting = f"{part.capacitor_pf:.4g} pF"
    return {"detuning_part": setting, "reduction_db": f"{detuning.reduction_db:.1f}"}


def _steps_to_pin(design: Design) -> dict[str, Callable[[Derived], dict[str, str]]]:
    """Return each step that applies to the design, with the function that gives its results."""
    if not job_of(design).is_fed:
        return {"detune": _detune_results}
    if design.tower is None:
        return {"match": _match_results}
    if not design.used_readings and not design.read_stubs_ft:
        return {"tower": _tower_results, "match": _match_results}
    return {"tower": _tower_results, "tune": _tune_results, "match": _match_results}


def results_of(design: Design) -> dict[str, str]:
    """Return each result as it is pinned.

    A step that cannot be worked out is pinned as "no result".
    """
    derived = Derived(design)
    results: dict[str, str] = {}
    for step, compute in _steps_to_pin(design).items():
        try:
            results |= compute(derived)
        except InputError:
            results[step] = "no result"
    return results


def _name_from(folder: Path, design_path: Path) -> str:
    """Return the design's path as seen from the pin's folder, so the two can move together."""
    try:
        return Path(os.path.relpath(design_path, folder)).as_posix()
    except ValueError:  # on Windows, no relative path leads to another drive
        return design_path.absolute().as_posix()


def pin_text(design: Design, name: str, folder: Path) -> str:
    """Return the text of a pin of the design's results.

    The design is named from `folder`, the pin's own. One that has no file is copied in.
    """
    source = {"design": name}
    if name == "-":
        source = {"design_text": design_text(design)}
    elif not is_example(name):
        source = {"design": _name_from(folder, user_path(name))}
    document = {"pin": _FORMAT, **source, "results": results_of(design)}
    return _HEADING + toml_text(document, multiline_strings=True)


def _design_path(name: str, pin_path: Path) -> Path | None:
    """Return the path of the named design: beside the pin, or else in the working folder.

    A pin that was redirected into another folder names its design from where it was made.
    """
    named = user_path(name)
    if pin_path is not STANDARD_INPUT and os.path.exists(pin_path.parent / named):
        return pin_path.parent / named
    if os.path.exists(named):
        return named
    return None


def _design(pin: dict[str, Any], path: Path) -> Design:
    """Return the design that a pin holds or names."""
    if "design_text" in pin:
        return design_from(parse_toml(pin["design_text"]), path).design
    name = pin.get("design", "")
    found = _design_path(name, path)
    if found is None and name in EXAMPLES:
        return EXAMPLES[name]
    return read_design(found or path.parent / name).design


def _format_1_reasons(design: Design, moved: set[str]) -> list[str]:
    """Return the corrections between formats 1 and 2 that bear on the moved results."""
    reasons = []
    tower = design.tower
    if tower and tower.loss_ohms and design.model == "full-wave":
        reasons.append(
            "The full-wave model then had the ground's loss in the mast's foot. It is now in the "
            "earth, where it belongs, which moves the impedance, the stub and the field."
        )
    if tower and design.read_stubs_ft:
        reasons.append("The fit to readings now allows for the model's own error.")
    if moved & _NETWORK_RESULTS:
        reasons.append("Networks are now ranked and rated as the real parts that are ordered.")
    return reasons


def _format_2_reasons(design: Design, moved: set[str]) -> list[str]:
    """Return the corrections between formats 2 and 3 that bear on the moved results."""
    reasons = []
    tower = design.tower
    if tower and (design.model == "full-wave" or design.read_stubs_ft):
        reasons.append(
            "The full-wave model then had no loss in the metal. It now has the skin loss of the "
            "wires and the mast, which moves the impedance, the stub and the field."
        )
    if design.read_stubs_ft and "field_mv_m" in moved:
        reasons.append("The field is now the described tower's, with the fitted ground loss.")
    if design.built and "parts" in moved:
        reasons.append("A part on hand is now rated for its advised setting too.")
    return reasons


def _reasons_since(pin_format: float, design: Design, moved: set[str]) -> list[str]:
    """Return the corrections since a pin of this format that bear on the moved results."""
    reasons = []
    if pin_format <= 1:
        reasons += _format_1_reasons(design, moved)
    if pin_format <= 2:
        reasons += _format_2_reasons(design, moved)
    return reasons


def _shell_word(name: Path | str) -> str:
    """Return a file's name as this system's shell takes it. Windows has no single quotes."""
    word = printable(str(name))
    if not _ON_WINDOWS:
        return shlex.quote(word)
    if _PLAIN_WINDOWS_NAME.fullmatch(word):
        return word
    return f'"{word}"'  # cmd.exe ends a bare name at "&" as well as at a space


def _how_to_pin_again(pin: dict[str, Any], path: Path) -> str:
    """Return a sentence with the command that accepts the new results."""
    design = "DESIGN"
    if "design" in pin:
        found = _design_path(pin["design"], path)
        design = _shell_word(found or pin["design"])
    output = "FILE" if path is STANDARD_INPUT else _shell_word(path)
    return f"To accept the new results: unipol pin {design} --output {output}"


def check_pin(text: str, path: Path) -> PinCheck:
    """Work the pinned results out again. Those that a later release adds do not count."""
    kinds = {"pin": float, "design": str, "design_text": str, "results": dict}
    pin = checked(parse_toml(text), "The pin", kinds)
    if pin.get("pin") not in range(1, _FORMAT + 1) or not pin.get("results"):
        raise InputError("It pins no results, or is from a newer unipol-tui.")
    design = _design(pin, path)
    now = results_of(design)
    pinned = [f"{key} = {value}" for key, value in pin["results"].items()]
    computed = [f"{key} = {now.get(key, 'no result')}" for key in pin["results"]]
    moved = {key for key, value in pin["results"].items() if str(value) != now.get(key)}
    lines = []
    if moved:
        reasons = _reasons_since(pin["pin"], design, moved)
        if reasons:
            lines += ["It was pinned by an earlier release, so the design need not have changed."]
            lines += reasons
        lines.append(_how_to_pin_again(pin, path))
    diff = shortened(diff_lines(pinned, computed, "pinned"))
    return PinCheck(len(pinned), diff, "\n".join(lines))

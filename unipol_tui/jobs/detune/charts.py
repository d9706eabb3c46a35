"""The plots of a detuned neighbour, as data."""

import numpy as np

from unipol_engine import InputError
from unipol_engine.detuning.disturbance import BEARINGS_DEG
from unipol_engine.detuning.null import Detuning, PartSetting, siemens_per_pf
from unipol_engine.detuning.study_rule import ALLOWED_DISTORTION_DB
from unipol_tui.jobs.detune.advice import as_set_text, is_harmful, setting_text
from unipol_tui.jobs.shared import marks_of
from unipol_tui.render.chart import Chart, Curve
from unipol_tui.results.derived import Derived

_FLOOR_DB = -40.0
_POINTS = 601


def _span_pf(detuning: Detuning) -> tuple[float, float]:
    """The range to order and the harmful setting, with a little room on each side."""
    order = detuning.order
    siemens = [order.low.siemens, order.high.siemens]
    if is_harmful(detuning):
        siemens.append(order.as_set(detuning.worst).siemens)
    per_pf = siemens_per_pf(detuning.tower.frequency_khz)
    low_pf, high_pf = min(siemens) / per_pf, max(siemens) / per_pf
    room_pf = (high_pf - low_pf) / 5
    if low_pf > 0:  # no coil need be shown
        return max(0.0, low_pf - room_pf), high_pf + room_pf
    return low_pf - room_pf, high_pf + room_pf


def setting_chart(derived: Derived) -> Chart:
    """The re-radiation against the part. A coil is shown as the capacitance that it cancels."""
    detuning = derived.detune.detuning
    per_pf = siemens_per_pf(detuning.tower.frequency_khz)
    low_pf, high_pf = _span_pf(detuning)
    order = detuning.order
    best_pf = order.as_set(detuning.best).siemens / per_pf
    settings_pf = np.union1d(np.linspace(low_pf, high_pf, _POINTS), best_pf)
    reductions_db = detuning.response.reduction_db(settings_pf * per_pf + order.fixed_siemens)
    levels_db = np.maximum(-reductions_db, _FLOOR_DB)

    def mark(name: str, marker: str, setting: PartSetting) -> list[Curve]:
        level_db = max(-detuning.reduction_db_at(setting), _FLOOR_DB)
        point = order.as_set(setting).siemens / per_pf, level_db
        return marks_of(f"{name} {as_set_text(detuning, setting)}", marker, [point])

    curves = [
        Curve("no skirt", np.array([low_pf, high_pf]), np.zeros(2), "level"),
        Curve("", settings_pf, levels_db),
        *mark("null", "O", detuning.best),
    ]
    if is_harmful(detuning):
        curves += mark("worst", "!", detuning.worst)
    x_label = "capacitor, pF" if low_pf >= 0 else "capacitor, pF; below 0, a coil"
    if order.fixed_coil:
        x_label = f"capacitor across the {setting_text(order.fixed_coil)} coil, pF"
    return Chart("Re-radiation by setting", tuple(curves), x_label=x_label, y_label="dB")


def bearing_chart(derived: Derived) -> Chart:
    """What the neighbour does to the station's field, before and after."""
    patterns = derived.detune.patterns
    if patterns is None:
        if derived.design.station.directional:
            raise InputError("A directional station's pattern is out of scope.")
        raise InputError("Give the distance from the station to see its pattern.")
    before, after = patterns
    ends_deg, limit_db = BEARINGS_DEG[[0, -1]], np.full(2, ALLOWED_DISTORTION_DB)
    limit = f"{ALLOWED_DISTORTION_DB:g} dB"
    curves = (
        Curve(limit, ends_deg, limit_db, "level"),
        Curve("", ends_deg, -limit_db, "level"),
        Curve("bare", BEARINGS_DEG, before.change_db, "dashed"),
        Curve("detuned", BEARINGS_DEG, after.change_db),
    )
    x_label = "degrees from the neighbour's bearing"
    return Chart("Change in the station's field", curves, x_label=x_label, y_label="dB")

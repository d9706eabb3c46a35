"""The Detune step's plots, as data: re-radiation by setting, and the field by bearing."""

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


def _setting_pf(detuning: Detuning, setting: PartSetting) -> float:
    """Return a setting's place on the plot: the capacitance that the ordered part is set to."""
    return detuning.order.as_set(setting).siemens / siemens_per_pf(detuning.tower.frequency_khz)


def _span_pf(detuning: Detuning) -> tuple[float, float]:
    """Return the plot's ends, a little beyond the range to order and any harmful setting."""
    order = detuning.order
    per_pf = siemens_per_pf(detuning.tower.frequency_khz)
    shown_pf = [order.low.siemens / per_pf, order.high.siemens / per_pf]
    if is_harmful(detuning):
        shown_pf.append(_setting_pf(detuning, detuning.worst))
    low_pf = min(shown_pf)
    high_pf = max(shown_pf)
    room_pf = (high_pf - low_pf) / 5
    if low_pf > 0:  # no coil need be shown
        return max(0.0, low_pf - room_pf), high_pf + room_pf
    return low_pf - room_pf, high_pf + room_pf


def _setting_marks(detuning: Detuning, name: str, marker: str, setting: PartSetting) -> list[Curve]:
    level_db = max(-detuning.reduction_db_at(setting), _FLOOR_DB)
    label = f"{name} {as_set_text(detuning, setting)}"
    return marks_of(label, marker, [(_setting_pf(detuning, setting), level_db)])


def setting_chart(derived: Derived) -> Chart:
    """Return the re-radiation by the part's setting.

    A coil is shown as a negative capacitance: the one that it would cancel.
    """
    detuning = derived.detune.detuning
    order = detuning.order
    low_pf, high_pf = _span_pf(detuning)
    # The null is narrow, so its own setting is among the points.
    null_pf = _setting_pf(detuning, detuning.best)
    settings_pf = np.union1d(np.linspace(low_pf, high_pf, _POINTS), null_pf)
    siemens = settings_pf * siemens_per_pf(detuning.tower.frequency_khz) + order.fixed_siemens
    levels_db = np.maximum(-detuning.response.reduction_db(siemens), _FLOOR_DB)

    curves = [
        Curve("no skirt", np.array([low_pf, high_pf]), np.zeros(2), "level"),
        Curve("", settings_pf, levels_db),
        *_setting_marks(detuning, "null", "O", detuning.best),
    ]
    if is_harmful(detuning):
        curves += _setting_marks(detuning, "worst", "!", detuning.worst)
    if order.fixed_coil:
        x_label = f"capacitor across the {setting_text(order.fixed_coil)} coil, pF"
    elif low_pf >= 0:
        x_label = "capacitor, pF"
    else:
        x_label = "capacitor, pF; below 0, a coil"
    return Chart("Re-radiation by setting", tuple(curves), x_label=x_label, y_label="dB")


def bearing_chart(derived: Derived) -> Chart:
    """Return the change that the neighbour makes in the station's field, bare and detuned."""
    patterns = derived.detune.patterns
    if patterns is None:
        if derived.design.station.directional:
            raise InputError("A directional station's pattern is out of scope.")
        raise InputError("Give the distance from the station to see its pattern.")
    bare, detuned = patterns
    ends_deg = BEARINGS_DEG[[0, -1]]
    limit_db = np.full(2, ALLOWED_DISTORTION_DB)
    curves = (
        Curve(f"{ALLOWED_DISTORTION_DB:g} dB", ends_deg, limit_db, "level"),
        Curve("", ends_deg, -limit_db, "level"),
        Curve("bare", BEARINGS_DEG, bare.change_db, "dashed"),
        Curve("detuned", BEARINGS_DEG, detuned.change_db),
    )
    x_label = "degrees from the neighbour's bearing"
    return Chart("Change in the station's field", curves, x_label=x_label, y_label="dB")

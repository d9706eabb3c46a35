"""How a network treats the sidebands, and what its parts must stand."""

import cmath
import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from unipol_engine.checks import InputError, Limit
from unipol_engine.network.ladder import through, vswr
from unipol_engine.network.loads import SidebandLoad
from unipol_engine.network.networks import Line, Network, Part, arm_of

POWER_LIMIT = Limit("carrier power", 0.001, 1e7, "W")
MODULATION_LIMIT = Limit("modulation", 0, 200, "%")


@dataclass(frozen=True)
class Sideband:
    """One row of SBNET's table."""

    input_ohms: complex
    power_watts: float
    vswr: float
    level_db: float
    field_ratio: float


@dataclass(frozen=True)
class Response:
    high: Sideband
    low: Sideband
    carrier_ohms: complex
    carrier_vswr: float
    equivalent_q: float

    @property
    def power_ratio(self) -> float:
        return self.high.power_watts / self.low.power_watts

    @property
    def matched(self) -> bool:
        """At the carrier. Equivalent Q means nothing otherwise."""
        return self.carrier_vswr < 1.005

    @property
    def worst_vswr(self) -> float:
        return max(self.high.vswr, self.low.vswr)


class Stress(NamedTuple):
    part: Part
    rms_amps: float
    peak_volts: float


def equivalent_q(load: SidebandLoad, high_vswr: float, low_vswr: float) -> float:
    """Equation 15, on the geometric mean of the two VSWRs."""
    root = (high_vswr * low_vswr) ** 0.25
    return float(load.carrier_khz / (2 * load.offset_khz) * (root - 1 / root))


def analyse(network: Network, load: SidebandLoad, power_watts: float = 1000) -> Response:
    """Drive the network from a voltage source, fully modulated: ideally P/4 in each sideband."""
    POWER_LIMIT.check(power_watts)
    inputs_ohms = network.input_impedance(load.frequencies_khz, load.impedances_ohms)
    ratios = vswr(inputs_ohms, network.spec.resistance_ohms)
    siemens = inputs_ohms.real / abs(inputs_ohms) ** 2
    if not (siemens > 0).all():
        raise InputError("This network passes no measurable power. Choose less extreme values.")

    def sideband(index: int) -> Sideband:
        gain = float(siemens[index] / siemens[1])
        return Sideband(
            input_ohms=complex(inputs_ohms[index]),
            power_watts=power_watts / 4 * gain,
            vswr=float(ratios[index]),
            level_db=10 * math.log10(gain),
            field_ratio=math.sqrt(gain / 4),
        )

    high, low = sideband(0), sideband(2)
    q = equivalent_q(load, high.vswr, low.vswr)
    return Response(high, low, complex(inputs_ohms[1]), float(ratios[1]), q)


def _carrier_states(network: Network, load: SidebandLoad) -> list[tuple[complex, complex]]:
    """RMS volts and amps at each element's input, then at the load, for one watt."""
    ohms = complex(load.carrier_ohms)
    amps = complex(1 / math.sqrt(ohms.real))
    states = [(amps * ohms, amps)]
    for element in reversed(network.elements):
        volts = amps * ohms
        ohms = complex(through(arm_of(element), np.asarray(ohms), 1.0))
        if isinstance(element, Line):
            angle_rad = math.radians(element.length_deg)
            amps *= math.cos(angle_rad)
            amps += 1j * volts / element.impedance_ohms * math.sin(angle_rad)
        elif element.shunt:
            amps = volts / ohms
        states.append((amps * ohms, amps))
    return states[::-1]


def current_phase_deg(network: Network, load: SidebandLoad) -> float:
    """How far the load's current leads the input's."""
    states = _carrier_states(network, load)
    return math.degrees(cmath.phase(states[-1][1] / states[0][1]))


def part_stresses(
    network: Network, load: SidebandLoad, power_watts: float, modulation_percent: float = 0
) -> list[Stress]:
    """Each part's RMS current and peak voltage, taking the response as flat over the channel."""
    POWER_LIMIT.check(power_watts)
    depth = MODULATION_LIMIT.check(modulation_percent) / 100
    stresses = []
    for element, (volts, amps) in zip(
        network.elements, _carrier_states(network, load), strict=False
    ):
        if isinstance(element, Part):
            ohms = abs(element.reactance_ohms)
            carrier_amps = (abs(volts) / ohms if element.shunt else abs(amps)) * power_watts**0.5
            rms_amps = carrier_amps * math.sqrt(1 + depth**2 / 2)
            peak_volts = carrier_amps * ohms * math.sqrt(2) * (1 + depth)
            stresses.append(Stress(element, rms_amps, peak_volts))
    return stresses

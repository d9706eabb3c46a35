"""How a network treats the sidebands: the columns of SBNET's table (docs/reference/sbnet.md)."""

import cmath
import math
from dataclasses import dataclass

import numpy as np

from unipol_engine.arrays import Complexes, Floats
from unipol_engine.checks import InputError
from unipol_engine.network.circuit import Network
from unipol_engine.network.ladder import vswr
from unipol_engine.network.loads import POWER_LIMIT, SidebandLoad

# A carrier whose VSWR is under this counts as matched.
MATCHED_VSWR = 1.005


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
    """What a network presents to the transmitter, at the carrier and at both sidebands."""

    high: Sideband
    low: Sideband
    carrier_ohms: complex
    carrier_vswr: float
    equivalent_q: float

    @property
    def power_ratio(self) -> float:
        """The high sideband's power over the low one's."""
        return self.high.power_watts / self.low.power_watts

    @property
    def matched(self) -> bool:
        """Whether the carrier is matched. If it is not, the equivalent Q means nothing."""
        return self.carrier_vswr < MATCHED_VSWR

    @property
    def worst_vswr(self) -> float:
        """The higher of the two sidebands' VSWRs."""
        return max(self.high.vswr, self.low.vswr)


def check_power_passes(values: complex | Complexes | Floats) -> None:
    """Refuse a network unless all these input impedances, or powers, have a real part over 0."""
    if not np.all(values.real > 0):
        raise InputError("This network passes no measurable power. Choose less extreme values.")


def equivalent_q(load: SidebandLoad, high_vswr: float, low_vswr: float) -> float:
    """Return the system's equivalent Q, by the paper's equation 15.

    Q = (fc / 2 df) (V - 1) / sqrt(V), where fc is the carrier's frequency, df is a sideband's
    offset and V is the geometric mean of the two VSWRs.
    """
    root = (high_vswr * low_vswr) ** 0.25
    return float(load.carrier_khz / (2 * load.offset_khz) * (root - 1 / root))


def analyse(network: Network, load: SidebandLoad, power_watts: float = 1000) -> Response:
    """Return SBNET's table for a lossless network on its load.

    The transmitter is a voltage source, fully modulated, that delivers `power_watts` at the
    carrier. A perfect load would take a quarter of that in each sideband.
    """
    POWER_LIMIT.check(power_watts)
    inputs_ohms = network.input_impedance(load.frequencies_khz, load.impedances_ohms)
    return response_of(inputs_ohms, load, network.spec.resistance_ohms, power_watts)


def response_of(
    inputs_ohms: Complexes, load: SidebandLoad, resistance_ohms: float, power_watts: float
) -> Response:
    """Return the response, given the input impedances at the high, carrier and low frequencies.

    A sideband's power is P / 4 watts, times its input conductance over the carrier's. Its level is
    in dB against P / 4, and its field ratio is sqrt(power / P).
    """
    check_power_passes(inputs_ohms)
    ratios = vswr(inputs_ohms, resistance_ohms)
    siemens = inputs_ohms.real / abs(inputs_ohms) ** 2

    def sideband(index: int) -> Sideband:
        gain = float(siemens[index] / siemens[1])
        return Sideband(
            input_ohms=complex(inputs_ohms[index]),
            power_watts=power_watts / 4 * gain,
            vswr=float(ratios[index]),
            level_db=10 * math.log10(gain),
            field_ratio=math.sqrt(gain / 4),
        )

    high = sideband(0)
    low = sideband(2)
    q = equivalent_q(load, high.vswr, low.vswr)
    return Response(high, low, complex(inputs_ohms[1]), float(ratios[1]), q)


def current_phase_deg(network: Network, load: SidebandLoad) -> float:
    """Return the degrees by which the load's current leads the input's, at the carrier."""
    input_amps = network.solve(load.frequencies_khz, load.impedances_ohms).input_amps[1]
    return math.degrees(cmath.phase(1 / complex(input_amps)))

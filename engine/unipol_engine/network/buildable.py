"""Which parts are practical, and the L network that SBNET stars."""

from dataclasses import replace

from unipol_engine.network.loads import SidebandLoad
from unipol_engine.network.networks import Network, NetworkSpec, Part
from unipol_engine.network.sidebands import analyse
from unipol_engine.network.synthesis import design_network, two_element_numbers

# The least and the most reactance of a practical part. These figures are ours, not a maker's.
BUILDABLE_OHMS = (5.0, 2000.0)
_LEAST_OMEGA_PF = 10.0


def impractical_parts(network: Network) -> list[Part]:
    """Return the parts whose reactance is too small or too great to be set and held."""
    least_ohms, most_ohms = BUILDABLE_OHMS

    def is_practical(part: Part) -> bool:
        # An omega capacitor only trims the resistance, so it is small by nature.
        if network.spec.mode == "omega" and part.shunt and not part.is_coil:
            return part.value >= _LEAST_OMEGA_PF and abs(part.reactance_ohms) >= least_ohms
        # A coil that trims a stock capacitor is small by nature too.
        arm = [other for other in network.parts if other.number == part.number]
        if network.origin == "stock" and part.is_coil and len(arm) > 1:
            return part.reactance_ohms <= most_ohms
        return least_ohms <= abs(part.reactance_ohms) <= most_ohms

    return [part for part in network.parts if not is_practical(part)]


def best_two_element(load: SidebandLoad, spec: NetworkSpec) -> NetworkSpec:
    """Return the L network that SBNET stars: the one of lowest VSWR at the sidebands.

    One with an impractical part is chosen only if all have one.
    """

    def merit(choice: NetworkSpec) -> tuple[bool, float]:
        network = design_network(load, choice)
        return bool(impractical_parts(network)), round(analyse(network, load).worst_vswr, 9)

    numbers = two_element_numbers(load, spec.resistance_ohms)
    return min((replace(spec, solution=number) for number in numbers), key=merit)

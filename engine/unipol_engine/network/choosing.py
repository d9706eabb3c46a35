"""The ranking for users of the Python API: of ideal parts, and of parts to order."""

from typing import NamedTuple

from unipol_engine.network.job import (
    USUAL_CAPACITOR_Q,
    USUAL_COIL_Q,
    Job,
    Practice,
    Service,
    usual_capacitors,
)
from unipol_engine.network.loads import SidebandLoad, Sweep
from unipol_engine.network.networks import Network
from unipol_engine.network.ranking import rank_networks
from unipol_engine.network.sidebands import Response
from unipol_engine.network.unit import Unit

# Stricter than a job's usual 1.2, because the paper goes on to improve a network of 1.16.
_IDEAL_VSWR_LIMIT = 1.15


class Candidate(NamedTuple):
    """A network of ideal parts, how it treats the sidebands, and whether it can be built."""

    network: Network
    response: Response
    buildable: bool


def best_networks(
    load: SidebandLoad, resistance_ohms: float = 50, power_watts: float = 1000
) -> list[Candidate]:
    """Return networks of ideal parts: the simplest that is good enough, and then the others.

    One is buildable if every part is from 5 to 2000 ohms at the carrier, and within the usual
    limits on voltage and current at this power. Those that are not come last.
    """
    job = Job.for_load(
        load, resistance_ohms=resistance_ohms, power_watts=power_watts, vswr_limit=_IDEAL_VSWR_LIMIT
    )
    candidates = [
        Candidate(each.network, each.figures.response, each.unit.buildable)
        for each in rank_networks(job)
    ]
    return sorted(candidates, key=lambda candidate: not candidate.buildable)


def best_units(
    load: SidebandLoad,
    resistance_ohms: float = 50,
    power_watts: float = 1000,
    *,
    sweep: Sweep | None = None,
    service: Service = "am",
    coil_q: float = USUAL_COIL_Q,
    capacitor_q: float = USUAL_CAPACITOR_Q,
) -> list[Unit]:
    """Return tuning units of real parts, with their losses, as the workbench ranks them.

    If the load was taken from a `sweep`, give that too: the tones between its sidebands are then
    known, and not interpolated.
    """
    job = Job.for_load(
        load,
        sweep,
        resistance_ohms=resistance_ohms,
        power_watts=power_watts,
        service=service,
        coil_q=coil_q,
        capacitor_q=capacitor_q,
    )
    return [each.unit for each in rank_networks(job, Practice(usual_capacitors(service)))]

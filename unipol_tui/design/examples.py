"""The paper's two stations, each as it was built, and the starts of a user's own tower."""

from dataclasses import replace

from unipol_engine import NetworkSpec, Tower
from unipol_engine.models import predictor
from unipol_engine.network.job import Service
from unipol_tui.design.document import Design
from unipol_tui.design.fields import FIELDS
from unipol_tui.design.readings import Reading
from unipol_tui.units import Lengths

EXAMPLES = {
    "paper-730": Design(
        name="The paper's 730 kHz station",
        tower=Tower(
            folds="apex",
            side_in=36,
            spacing_in=24,
            radius_in=0.125,
            height_ft=300,
            frequency_khz=730,
            loss_ohms=3.5,
            inductance_uh=2,
        ),
        stub_ft=160.08,
        network=NetworkSpec(phase_deg=-20.05, series="fixed", series_pf=1300),
    ),
    "paper-1310": Design(
        name="The paper's 1310 kHz station",
        tower=Tower(
            folds="side",
            side_in=48,
            spacing_in=48,
            radius_in=0.125,
            height_ft=400,
            frequency_khz=1310,
            loss_ohms=2,
            inductance_uh=0,
        ),
        stub_ft=145,
        network=NetworkSpec(mode="rp"),
        readings=(
            Reading(
                name="the paper's measurement",
                stub_ft=145,
                points=(
                    (1300.0, 10.5 - 398j),
                    (1305.0, 11.6 - 380j),
                    (1310.0, 13.2 - 360j),
                    (1315.0, 14.0 - 370j),
                    (1320.0, 26.8 - 350j),
                ),
            ),
        ),
    ),
}


# Face, spacing, wire radius and height.
_TYPICAL = {
    ("am", "feet"): (24, 30, 0.125, 240),
    ("am", "metric"): (600, 750, 3, 75),
    ("amateur", "feet"): (12, 24, 0.08, 100),
    ("amateur", "metric"): (300, 600, 2, 30),
}


def is_a_papers(tower: Tower | None) -> bool:
    return any(tower == example.tower for example in EXAMPLES.values())


def own_design(tower: Tower, stub_ft: float, name: str = "My tower") -> Design:
    """The workbench's defaults for a real job."""
    return Design(
        name=name,
        tower=tower,
        stub_ft=stub_ft,
        model="full-wave",
        best_network=True,
        coil_q=FIELDS["coil_q"].default,
        capacitor_q=FIELDS["capacitor_q"].default,
    )


def new_design(service: Service, lengths: Lengths) -> Design:
    """A typical tower of the service, in round figures, for its owner to type over."""
    side_in, spacing_in, radius_in, height_ft = (
        value / lengths.shown(unit)[1]
        for value, unit in zip(
            _TYPICAL[service, lengths.system], ("in", "in", "in", "ft"), strict=True
        )
    )
    tower = Tower(
        folds="apex",
        side_in=side_in,
        spacing_in=spacing_in,
        radius_in=radius_in,
        height_ft=height_ft,
        frequency_khz=1000,
        loss_ohms=2,
        inductance_uh=0,
    )
    if service == "amateur":
        tower = replace(tower, frequency_khz=1830, loss_ohms=5, wires=1, upper_folds=False)
    model = predictor(tower, "full-wave")
    stub = model.find_stub(50) or model.reach()[1]
    return replace(own_design(tower, round(stub.from_top_ft, 2)), service=service)

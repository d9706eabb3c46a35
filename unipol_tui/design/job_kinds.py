"""The kinds of job. Each has its own few knobs on show, and a typical tower to type over."""

from typing import Any, NamedTuple

from unipol_engine.network.job import Service
from unipol_tui.design.document import Kind


class JobKind(NamedTuple):
    """`knobs` are the Tower step's fields that are always on show, in order; "beams" stands
    for a knob for each beam.

    `typical` is the starting tower. Each of its lengths is a pair of round figures: in feet or
    inches, and in metres or millimetres.
    """

    title: str
    service: Service
    knobs: tuple[str, ...]
    typical: dict[str, Any]
    first_hint: str = "Type your tower's figures over these, then press f."


_MAST = ("frequency_khz", "height_ft", "section", "side_in")
_SKIRT = ("wires", "radius_in", "spacing_in")
_STATION: dict[str, Any] = {
    "folds": "apex",
    "frequency_khz": 1000,
    "height_ft": (240, 75),
    "side_in": (24, 600),
    "radius_in": (0.125, 3),
    "spacing_in": (30, 750),
    "loss_ohms": 2,
    "inductance_uh": 0,
}

JOB_KINDS: dict[Kind, JobKind] = {
    # The paper's stations, a run of UNIPOL, and any design that does not name its kind.
    "general": JobKind(
        "Any tower",
        "am",
        (*_MAST, *_SKIRT, "folds", "skirt_top_ft", "loss_ohms", "stub_ft", "model"),
        _STATION,
    ),
    "guyed": JobKind(
        "A guyed broadcast tower",
        "am",
        (*_MAST, *_SKIRT, "folds", "skirt_top_ft", "loss_ohms", "stub_ft", "guys_ft"),
        _STATION,
    ),
    "amateur": JobKind(
        "An amateur's tower with beams",
        "amateur",
        (*_MAST, *_SKIRT, "top_side_in", "loss_ohms", "stub_ft", "beams"),
        _STATION
        | {
            "frequency_khz": 1830,
            "height_ft": (100, 30),
            "side_in": (12, 300),
            "radius_in": (0.08, 2),
            "spacing_in": (24, 600),
            "loss_ohms": 5,
            "wires": 1,
            "upper_folds": False,
        },
    ),
    "tapered": JobKind(
        "A self-supporting, tapered tower",
        "am",
        (*_MAST, "top_side_in", "leg_radius_in", *_SKIRT, "skirt_top_ft", "loss_ohms", "stub_ft"),
        _STATION | {"side_in": (240, 6000), "top_side_in": (24, 600), "leg_radius_in": (1.5, 40)},
    ),
    "tall": JobKind(
        "A tall AM/FM tower, whose skirt may need splitting",
        "am",
        (*_MAST, *_SKIRT, "skirt_top_ft", "upper_skirt_ft", "upper_pf", "loss_ohms", "stub_ft"),
        _STATION | {"frequency_khz": 1450, "height_ft": (480, 145), "side_in": (36, 900)},
        "Type your tower's figures over these, then press d to split its skirt.",
    ),
    "neighbour": JobKind(
        "A neighbour to detune",
        "am",
        (*_MAST, "top_side_in", "leg_radius_in", *_SKIRT, "skirt_top_ft", "loss_ohms"),
        _STATION
        | {
            "height_ft": (200, 60),
            "side_in": (48, 1200),
            "spacing_in": (24, 600),
            "skirt_top_ft": (20, 6),
        },
        "Type the station's frequency and the neighbour's figures over these, then press f.",
    ),
}

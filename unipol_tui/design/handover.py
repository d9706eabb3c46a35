"""Between the 1985 programs and the workbench: a run's result as a design, or as an edit."""

from typing import NamedTuple

from unipol_engine import NetworkSpec, SidebandLoad, Sweep
from unipol_engine.models import Model
from unipol_tui.design.document import Design, Document
from unipol_tui.design.edits import move_stub, set_field, use_network
from unipol_tui.design.examples import is_a_papers, own_design
from unipol_tui.design.readings import LoggedReading, points_of
from unipol_tui.replica.sbnet.dialogue import OfferedLoad, SbnetResult
from unipol_tui.replica.sbnet.questions import LOAD_QUESTIONS
from unipol_tui.replica.unipol.dialogue import UnipolResult

# Two stubs that are nearer than this print alike.
_PRINTED_FT = 0.0005


class SbnetSource(NamedTuple):
    """The load that SBNET was offered, the design that it is of, and a few words on that.

    If that design is the open one, `opened` is the document as it then stood, and `spec` is the
    network that SBNET was showing, if any. A later change in either is told from them.
    """

    offer: OfferedLoad
    design: Design
    label: str
    opened: Document | None = None
    spec: NetworkSpec | None = None

    def accepted_in(self, result: SbnetResult) -> bool:
        """Return whether the run is on this load, and the user has not typed over it."""
        if result.load == self.offer.load:
            return True
        return self.offer.points_in(result.load) == len(LOAD_QUESTIONS)


class Offer(NamedTuple):
    """A run's result as a design, and whether that is an edit of the open one."""

    design: Design
    is_edit: bool


def source_of(design: Design, sweep: Sweep, label: str) -> SbnetSource:
    """Return a design's load, taken from this sweep of it, as an offer to SBNET."""
    corrected = design.model == "corrected" and design.load == "predicted"
    load = sweep.sidebands(design.frequency_khz, design.offset_khz)
    return SbnetSource(OfferedLoad(load, sweep, corrected), design, label)


def load_alone(reading: LoggedReading, carrier_khz: float, offset_khz: float) -> Design:
    """Return a design with no tower, whose load is this reading."""
    return Design(
        name=reading.name,
        carrier_khz=carrier_khz,
        offset_khz=offset_khz,
        readings=(reading,),
        load="measured",
    )


def _predicted_at(design: Design, stub_ft: float, model: Model) -> Design:
    """Return the design with the load that this model predicts at this stub."""
    design = move_stub(design, stub_ft)
    design = set_field(design, "model", model)
    return set_field(design, "load", "predicted")


def as_unipol_has_it(result: UnipolResult, present: Design) -> Design:
    """Return a design with UNIPOL's tower, stub and model.

    If the tower is the present design's, the rest of that design is kept.
    """
    if result.tower == present.tower:
        return _predicted_at(present, result.stub_ft, result.model)
    return Design(
        name="From UNIPOL", tower=result.tower, stub_ft=result.stub_ft, model=result.model
    )


def from_unipol(result: UnipolResult, present: Design) -> Offer:
    """Return what a run of UNIPOL offers to the workbench.

    A run on the present design's tower is an edit that moves its stub. A run on another tower is a
    new design, which is solved full-wave unless it is the paper's tower or a corrected run.
    """
    if result.tower == present.tower:
        design = present
        if abs(result.stub_ft - present.stub_ft) >= _PRINTED_FT:
            design = move_stub(design, result.stub_ft)
        if present.model != "full-wave":
            design = set_field(design, "model", result.model)
        return Offer(design, is_edit=True)
    if is_a_papers(result.tower) or result.model == "corrected":
        return Offer(as_unipol_has_it(result, present), is_edit=False)
    return Offer(own_design(result.tower, result.stub_ft, "From UNIPOL"), is_edit=False)


def _typed_load(load: SidebandLoad) -> Design:
    """Return a design with no tower, for the three points that were typed into SBNET."""
    points = points_of(load.frequencies_khz[::-1], load.impedances_ohms[::-1])
    offset_khz = min(load.high_khz - load.carrier_khz, load.carrier_khz - load.low_khz)
    reading = LoggedReading(name="From SBNET", points=points)
    return load_alone(reading, load.carrier_khz, offset_khz)


def _has_same_load(design: Design, other: Design) -> bool:
    """Return whether two designs agree in their tower, stub, model and choice of load."""
    return (
        design.tower == other.tower
        and design.stub_ft == other.stub_ft
        and design.model == other.model
        and design.load == other.load
    )


def _with_what_the_run_changed(result: SbnetResult, source: SbnetSource, design: Design) -> Design:
    """Edit the open design by what the run has changed, and leave what it has not."""
    assert source.opened is not None
    then = source.opened.design
    offered = source.design
    # A run that UNIPOL began is on UNIPOL's stub. That holds unless the user has since moved on.
    if _has_same_load(design, then) and offered != then:
        design = _predicted_at(design, offered.stub_ft, offered.model)
    if result.spec != source.spec:
        design = use_network(design, result.spec)
    if result.power_watts != offered.power_watts:
        design = set_field(design, "power_watts", result.power_watts)
    return design


def from_sbnet(
    result: SbnetResult,
    source: SbnetSource | None,
    present: Document,
    modulation_percent: float | None,
) -> Offer:
    """Return what a run of SBNET offers to the workbench.

    A run on the open design's load edits that design as it is now. A typed load stands with no
    tower, and its `source` is None. `modulation_percent` is None unless an option gave it.
    """
    is_edit = bool(source and source.opened and source.opened.lineage == present.lineage)
    if source and is_edit:
        design = _with_what_the_run_changed(result, source, present.design)
    else:
        design = source.design if source else _typed_load(result.load)
        design = use_network(design, result.spec)
        design = set_field(design, "power_watts", result.power_watts)
        design = set_field(design, "modulation_percent", present.design.modulation_percent)
    if modulation_percent is not None:
        design = set_field(design, "modulation_percent", modulation_percent)
    return Offer(design, is_edit)

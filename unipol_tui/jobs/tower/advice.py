"""All that the Tower step says: the first stub, the paper's advice, and the signal."""

from contextlib import suppress

from unipol_engine import InputError
from unipol_tui.jobs.tower.first_stub import first_stub_findings, tower_resonance_findings
from unipol_tui.jobs.tower.prediction import prediction_findings, prediction_warnings
from unipol_tui.jobs.tower.remarks import face_slips
from unipol_tui.jobs.tower.signal import signal_findings
from unipol_tui.render.findings import Advice, or_why, warnings_first
from unipol_tui.results.derived import Derived


def tower_findings(derived: Derived, *, with_facts: bool = True) -> list[Advice]:
    """Return the Tower step's findings, the warnings first, or why there are none.

    The facts, such as the first stub's range, take longer, so a quick readout goes without them.
    """
    design = derived.design
    lengths = derived.lengths

    def findings() -> list[Advice]:
        found: list[Advice] = []
        if with_facts:
            found += first_stub_findings(derived)
            found += tower_resonance_findings(derived)
            found += prediction_findings(derived.prediction, design.stub_ft, lengths)
        else:
            found += prediction_warnings(derived.prediction, design.stub_ft, lengths)
        found += face_slips(design.described_tower, lengths)
        with suppress(InputError):  # a formula can take a tower that the wire model cannot
            found += signal_findings(derived)
        return warnings_first(found)

    return or_why("The tower cannot be solved", lengths, findings)

"""The result of a fit, in the rigger's words."""

from typing import TYPE_CHECKING

from unipol_engine.tower import METRES_PER_FOOT
from unipol_tui.design.readings import shown_text
from unipol_tui.jobs.match.plan import plan_findings
from unipol_tui.jobs.tune.log import file_findings, hookup_findings, visit_findings
from unipol_tui.jobs.tune.mistakes import QUESTIONS, mistake_text, unexplained_text
from unipol_tui.jobs.tune.move import (
    distance_text,
    frequencies_to_read_khz,
    move_text,
    move_title,
    place_text,
)
from unipol_tui.quantities import impedance_text
from unipol_tui.render.finding_kinds import FindingKind
from unipol_tui.render.findings import Finding, or_why
from unipol_tui.render.tables import Table, figure
from unipol_tui.results.derived import Derived

if TYPE_CHECKING:
    from unipol_engine.tuning.move import Outlook

__all__ = ["CAVEAT", "TuneAdvice", "file_findings", "tune_advice", "tune_findings"]

# A range over this share of the tower's height is no instruction.
_WIDE_RANGE = 0.06
_LOOSE_MISS = 2.0  # standard errors
# Nothing is negative, but the fit is not sure of a lead-in or a capacitance to less than these.
_LEAST_LEAD_UH, _LEAST_SHUNT_PF = -1.0, -15.0
# A smaller share of the spacing is not worth changing it by.
_LEAST_RESPACING = 0.03
CAVEAT = "The range holds nine times in ten on simulated towers. No real tower has confirmed it."


class TuneAdvice:
    """The findings of a design's fit. Making one raises InputError if there is nothing to fit."""

    def __init__(self, derived: Derived) -> None:
        self._derived = derived
        self.tuning = derived.tune.tuning
        self.tower, self.target_ohms = self.tuning.tower, self.tuning.target_ohms
        self.lengths = derived.lengths

    @property
    def last_stub_ft(self) -> float:
        return self.tuning.outlook.last_stub_ft

    @property
    def stays(self) -> bool:
        """The stub already gives the resistance, as nearly as an instrument can tell."""
        return self.tuning.move is not None and self.tuning.move.stays

    # The answer

    def answer(self) -> Finding:
        """The next step: a move, another way to the target, or what to mend or read."""
        if not self.tuning.fits:
            return Finding(
                FindingKind.DOUBT, "The readings do not fit", self._doubt_text(), "warning"
            )
        move = self.tuning.move
        if move is None:
            return self._out_of_reach()
        title = move_title(move, self.lengths)
        return Finding(FindingKind.MOVE, title, move_text(move, self.tuning, self.lengths))

    def lead(self) -> list[Finding]:
        """Return what comes first: the plan, with the answer unless a step of it says the same."""
        plan = plan_findings(self._derived)
        kinds = {step.kind for step in plan}
        if kinds & {"move-stub", "leave-stub"}:
            return plan
        if "inspect" in kinds and self.tuning.fits:
            return [*plan, self.answer()]
        return [self.answer(), *plan]

    def _then_text(self, outlook: "Outlook") -> str:
        """The move that follows on some condition."""
        move = outlook.move
        if move is None:
            return f"Then {self.target_ohms:g} ohms looks out of reach."
        if move.stays:
            return "Then the stub can stay."
        place = place_text(move, self.tower.height_ft, self.lengths)
        text = f"Then move the stub {distance_text(move.up_ft, self.lengths)}, to {place}."
        if move.long:
            text += " Clamp it loosely, and read again."
        return text

    def _doubt_text(self) -> str:
        assert self.tuning.suspicion is not None
        mistake, mended = self.tuning.suspicion
        if mended is None:
            return unexplained_text(mistake, self.lengths)
        cause = mistake_text(mistake, self.tuning, self.lengths)
        return f"They would {cause} {self._then_text(mended)}"

    def _out_of_reach(self) -> Finding:
        outlook, target = self.tuning.outlook, f"{self.target_ohms:g} ohms"
        nearest = outlook.nearest
        place = self.lengths.stub(nearest.from_top_ft, self.tower.height_ft)
        text = (
            f"The nearest is about {nearest.impedance_ohms.real:.1f} ohms, with the stub {place}."
        )
        if self.tuning.fitted.solve_stubs(self.target_ohms):
            text = f"The fitted tower gives it only with a negative reactance. {text}"
        if outlook.may_reach:
            text += " Read there next to be sure."
        if outlook.omega_pf:
            across = f"roughly {figure(outlook.omega_pf, 2)} pF across the feed"
            text += f" An omega match would make up the rest, with {across}."
        else:
            text += " The tuning unit can match what was measured."
        title = f"{target} is out of reach"
        if outlook.may_reach:
            title = f"{target} is probably out of reach"
        return Finding(FindingKind.OUT_OF_REACH, title, text, "warning")

    # What goes with it

    def _suspicions(self) -> list[Finding]:
        """A mistake that is not likely enough to withhold the advice, but would change it."""
        if self.tuning.suspicion is None:
            return []
        mistake, mended = self.tuning.suspicion
        assert mended is not None
        cause = mistake_text(mistake, self.tuning, self.lengths)
        text = f"The readings would fit as well or better {cause} {self._then_text(mended)}"
        return [Finding(FindingKind.POSSIBLE_MISTAKE, QUESTIONS[mistake.kind], text, "warning")]

    def _as_they_stand(self) -> list[Finding]:
        """For someone who is sure that the suspected mistake was not made."""
        if self.tuning.suspected == "unknown":
            return []
        text = (
            "The tower is far from its description, so check that. "
            f"{self._then_text(self.tuning.outlook)} Trust that little until it is read there."
        )
        return [Finding(FindingKind.AS_THEY_STAND, "If there is no such mistake", text)]

    def _range_cautions(self) -> list[Finding]:
        move, findings = self.tuning.move, []
        if move is None or move.stays:
            return []
        if move.open_ended:
            text = "The range runs to the end of the wires, so no stub may give the target at all."
            findings.append(
                Finding(FindingKind.OPEN_RANGE, "It may be out of reach", text, "warning")
            )
        if move.long:
            text = (
                "That place is far from any reading, so the advice rests on the model. Clamp the "
                "stub loosely there, and read again."
            )
            findings.append(Finding(FindingKind.LONG_MOVE, "A long extrapolation", text, "warning"))
        if move.range_ft[1] - move.range_ft[0] > _WIDE_RANGE * self.tower.height_ft:
            text = "The readings say little about that place. Read again there before you bond it."
            findings.append(Finding(FindingKind.WIDE_RANGE, "A wide range", text, "warning"))
        return findings

    def _description_signs(self) -> list[str]:
        """Whatever the fit needed that the tower as described should not."""
        fitted = self.tuning.fitted
        found, signs = fitted.found, []
        if found.lead_uh < _LEAST_LEAD_UH:
            signs.append(f"a lead-in of {found.lead_uh:.1f} uH, which none can have")
        if found.shunt_pf < _LEAST_SHUNT_PF:
            signs.append(f"{found.shunt_pf:.0f} pF across the feed, which none can have")
        if fitted.strained:
            signs.append("a tower that is far from the one described (so the range is widened)")
        return signs

    def _fit_cautions(self) -> list[Finding]:
        fitted, findings = self.tuning.fitted, []
        signs = self._description_signs()
        if signs:
            text = (
                f"The fit needs {', and '.join(signs)}. Check the height, face, taper and "
                "spacing, what is on top, and how it was read."
            )
            last_pf = self.tuning.points[-1].hookup.capacitor_pf
            if last_pf:
                text += f" Was the capacitor really at {last_pf:g} pF for the last reading?"
            findings.append(
                Finding(FindingKind.UNUSUAL_FIT, "The description looks off", text, "warning")
            )
        if fitted.worst_miss > _LOOSE_MISS:
            text = (
                "A reading lies further from the fitted tower than its instrument should err, so "
                "the fitted sidebands may be wrong. Check the digits, or match the measured load."
            )
            findings.append(Finding(FindingKind.LOOSE_FIT, "A loose fit", text, "warning"))
        if fitted.one_frequency and not self.stays:
            low_khz, _, high_khz = frequencies_to_read_khz(self.tower.frequency_khz)
            text = (
                "It cannot show how near the tower is to resonance, so the range is widened, and "
                f"a mistake can pass unseen. Also read at {low_khz:.6g} and {high_khz:.6g} kHz "
                "before you move the stub."
            )
            findings.append(
                Finding(FindingKind.ONE_FREQUENCY, "Only one frequency", text, "warning")
            )
        return findings

    def _spacing_findings(self) -> list[Finding]:
        if self.stays:
            return []
        spacing, lengths, move = self._derived.tune.spacing, self.lengths, self.tuning.move
        if spacing and abs(spacing.spacing_in / self.tower.spacing_in - 1) < _LEAST_RESPACING:
            return []
        title = "If the stub cannot be moved" if move else "Another spacing"
        if spacing is None:
            text = (
                "No spacing from a third of the present one to three times it gives "
                f"{self.target_ohms:g} ohms. The tuning unit must do it."
            )
            return [Finding(FindingKind.NO_SPACING, title, text)]
        unit, per_inch = lengths.shown("in")
        best, least, most = (
            None if inches is None else figure(inches * per_inch)
            for inches in (spacing.spacing_in, *spacing.range_in)
        )
        text = (
            f"A spacing of about {best} {unit} in place of {lengths.size(self.tower.spacing_in)} "
            f"gives {impedance_text(spacing.impedance_ohms, 0)} ohms with the stub "
            f"{lengths.stub(spacing.stub_ft, self.tower.height_ft)}; range "
            f"{least or 'much less'} to {most or 'much more'}. Change it all the way up, correct "
            "the tower's spacing here, remove the old readings, and read again."
        )
        return [Finding(FindingKind.SPACING, title, text)]

    def what_was_found(self) -> Finding:
        """Not to be shown for readings that do not fit."""
        found, lengths = self.tuning.fitted.found, self.lengths
        extra_ft = found.extra_height_share * self.tower.height_ft
        return Finding(
            FindingKind.FIT,
            "What the fit found",
            f"Extra height {lengths.place(extra_ft)} ({found.extra_height_share:z.0%}) and a top "
            f"load like four {lengths.place(found.top_spoke_m / METRES_PER_FOOT)} spokes; loss "
            f"{found.ground_ohms + found.foot_ohms:.1f} ohms; lead-in {found.lead_uh:z.1f} uH; "
            f"{found.shunt_pf:z.0f} pF across the feed. These trade against one another, so they "
            "explain the readings but do not survey the tower.",
        )

    def points_table(self) -> Table:
        """The points that were fitted, beside what the fitted tower would have shown."""
        lengths, rows = self.lengths, []
        fitted = self.tuning.fitted
        for point, ohms, swr in zip(self.tuning.points, *fitted.shown(), strict=True):
            row = (
                lengths.digits(point.stub_ft),
                lengths.up_digits(point.stub_ft, self.tower.height_ft),
                f"{point.khz:.7g}",
                shown_text(point.ohms, point.swr, point.hookup),
                shown_text(None if point.ohms is None else ohms, swr, point.hookup),
            )
            rows.append(row)
        return Table((f"stub, {lengths.unit} down", "up", "kHz", "read, ohms", "fitted"), [*rows])

    def remarks(self) -> list[Finding]:
        """Return all that there is to say after the `lead`."""
        findings = visit_findings(self._derived)
        if not self.tuning.fits:
            return [*findings, *self._as_they_stand(), *hookup_findings(self._derived)]
        findings += [*self._suspicions(), *self._fit_cautions(), *self._range_cautions()]
        findings += [*self._spacing_findings(), *hookup_findings(self._derived)]
        findings.append(self.what_was_found())
        if self.tuning.stub:
            findings.append(Finding(FindingKind.TRUST, "How far to trust it", CAVEAT))
        return findings

    def findings(self) -> list[Finding]:
        return self.lead() + self.remarks()


def tune_advice(derived: Derived) -> TuneAdvice:
    return TuneAdvice(derived)


def tune_findings(derived: Derived) -> list[Finding]:
    """Return the plan and the answer first, or why there is none."""
    advice = or_why("No advice yet", derived.lengths, lambda: tune_advice(derived).findings())
    return advice + file_findings(derived)

"""The paper's engineering and advice for a tower, as notes."""

from functools import cached_property

from unipol_engine import InputError, Tower, rules
from unipol_engine.models import Model, predictor
from unipol_engine.tower import Stub
from unipol_tui.design.notes import Note
from unipol_tui.quantities import impedance_text
from unipol_tui.replica.unipol.dialogue import UnipolResult
from unipol_tui.units import FEET_AND_INCHES, Lengths

# About twice the X/R of the 60 degree towers that reach 50 ohms in Figure 5.
_STEEP_Q = 24


class TowerAdvice:
    """For one tower under one model, whose owner wants `target_ohms`."""

    def __init__(
        self, tower: Tower, model: Model, target_ohms: float, lengths: Lengths = FEET_AND_INCHES
    ) -> None:
        self.tower, self.model, self.target_ohms, self.lengths = tower, model, target_ohms, lengths
        self.predictor = predictor(tower, model)

    @cached_property
    def solutions(self) -> list[Stub]:
        return self.predictor.solve_stubs(self.target_ohms)

    def stub(self) -> Stub:
        """The model's stub, or a refusal that says what the tower can do."""
        if found := self.predictor.find_stub(self.target_ohms):
            return found
        if wrong := self.solutions:
            place = self.lengths.place(wrong[0].from_top_ft)
            raise InputError(
                f"No stub gives {self.target_ohms:g} ohms with a positive reactance, only "
                f"{impedance_text(wrong[0].impedance_ohms)} at {place} from the top."
            )
        raise InputError(f"No stub gives {self.target_ohms:g} ohms. {self._out_of_reach().text}")

    def notes(self, stub_ft: float) -> list[Note]:
        """Warnings first, then the facts."""
        notes = [
            self._wrong_side(stub_ft),
            self._tall(),
            None if self.solutions else self._out_of_reach(),
            self._wide(),
            self._unproved(),
            Note("Electrical height", f"{self.tower.electrical_height_deg:.1f} degrees."),
            self._bandwidth(stub_ft),
            self._exact_stubs(),
        ]
        return [note for note in notes if note]

    def superseded(self, stub_ft: float, real_ohms: complex) -> list[Note | None]:
        """The warnings of a blind prediction that have no place beside a real load."""
        notes = [None if self.solutions else self._out_of_reach(), self._unproved()]
        return [*notes, self._wrong_side(stub_ft)] if real_ohms.imag >= 0 else notes

    def _bandwidth(self, stub_ft: float) -> Note:
        width_khz, q, slope = rules.bandwidth(self.predictor, stub_ft, self.tower.frequency_khz)
        caveat = " X falls with frequency here, so this is only a rough guide." if slope < 0 else ""
        return Note(
            "Bandwidth",
            f"{width_khz:.1f} kHz between half-power points, Q {q:.1f} "
            f"(the paper's equations 14, 14a).{caveat}",
        )

    def _exact_stubs(self) -> Note:
        lengths, height_ft = self.lengths, self.tower.height_ft
        lines = [
            f"{lengths.number(stub.from_top_ft):.2f} {lengths.unit} down, "
            f"X {stub.impedance_ohms.imag:+.1f}{'' if stub.inductive else ' (wrong side)'}; "
            f"{lengths.place(height_ft - stub.from_top_ft)} up"
            for stub in self.solutions
        ]
        return Note(f"Exact stubs for {self.target_ohms:g} ohms", "\n".join(lines) or "None.")

    def _wrong_side(self, stub_ft: float) -> Note | None:
        if self.predictor.ohms(stub_ft, self.tower.frequency_khz).imag >= 0:
            return None
        return Note(
            "Negative reactance",
            "The stub is on the wrong side of resonance, the mistake of the paper's 1310 kHz "
            "station. Move it to where the reactance is positive.",
            warning=True,
        )

    def _tall(self) -> Note | None:
        if self.tower.electrical_height_deg <= rules.TALL_DEG or self.tower.upper_skirt_ft:
            return None
        skirt, lengths = rules.split_skirt(self.tower), self.lengths
        lower, upper = (f"{lengths.number(ft):.0f} {lengths.unit}" for ft in skirt[:2])
        return Note(
            f"Over {rules.TALL_DEG} degrees",
            "The paper warns that the top of the tower cancels part of the field, whatever the "
            f"match. It splits the skirt: feed a lower one, bonded {lower} up, and hang an upper "
            f"one {upper} from the top, tuned to the tower by a vacuum capacitor for the greatest "
            f"field. Start at {skirt.section_pf:.0f} pF ({rules.TUNING_PF_PER_METRE} pF per metre "
            f"of that skirt; {skirt.wavelength_pf:.0f} pF if the paper means per metre of "
            "wavelength). The full-wave model gives the field with and without it.",
            warning=True,
        )

    def _out_of_reach(self) -> Note:
        (least, most), tower, target_ohms = self.predictor.reach(), self.tower, self.target_ohms
        text = (
            f"Stubs give {least.impedance_ohms.real:z.2f} to {most.impedance_ohms.real:.2f} ohms. "
            "Match that with a network"
        )
        if shunt := rules.shunt_capacitor(most.impedance_ohms, tower.frequency_khz, target_ohms):
            text += (
                f", or, with the stub {self.lengths.place(most.from_top_ft)} from the top, shunt "
                f"{shunt.capacitance_pf:.1f} pF across the feed for "
                f"{impedance_text(shunt.impedance_ohms)} ohms"
            )
            if (q := shunt.impedance_ohms.imag / target_ohms) > _STEEP_Q:
                text += f". At X/R = {q:.0f}, either way means high voltage, loss and a narrow band"
        higher = shunt and tower.folds == "apex" and self.model != "full-wave"
        side = " Folds at the sides reach higher." if higher else ""
        if shunt and self.model == "full-wave" and not (tower.element_ft or tower.hat_ft):
            side = " If the tower carries a Yagi or a hat, describe that first: it reaches higher."
        return Note(f"{target_ohms:g} ohms is out of reach", f"{text}.{side}", warning=True)

    def _wide(self) -> Note | None:
        widest_in = rules.WIDEST_SPACING_FACES * self.tower.side_in
        if self.tower.spacing_in <= widest_in:
            return None
        return Note(
            "Wide spacing",
            f"For wind and ice the paper keeps the folds within {rules.WIDEST_SPACING_FACES} face "
            f"widths of the tower: {self.lengths.size(widest_in)} here.",
            warning=True,
        )

    def _unproved(self) -> Note | None:
        shortest_deg, tallest_deg = rules.PRINTED_RANGE_DEG
        height_deg = round(self.tower.electrical_height_deg)
        if shortest_deg <= height_deg <= tallest_deg or self.model == "full-wave":
            return None
        short = height_deg < shortest_deg
        return Note(
            "Outside the paper's range",
            f"Its printouts cover {shortest_deg} to {tallest_deg} degrees, so nothing confirms the "
            f"model at {height_deg}."
            + (" On a short tower use the full-wave model: see `unipol check`." if short else ""),
            warning=True,
        )


def unipol_notes(result: UnipolResult, lengths: Lengths = FEET_AND_INCHES) -> list[Note]:
    return TowerAdvice(result.tower, result.model, result.target_ohms, lengths).notes(
        result.stub_ft
    )

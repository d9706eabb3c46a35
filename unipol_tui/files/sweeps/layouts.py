"""Which of a heading's columns are read, and as what."""

from collections.abc import Sequence
from enum import Enum
from typing import NamedTuple

from unipol_engine import InputError
from unipol_tui.files.sweeps.names import Column, Role
from unipol_tui.quantities import quoted

EXAMPLE = '"Frequency (kHz),R,X"'
STUB_FIX = 'Head it like "stub from top (ft)" or "stub height above ground (m)".'


class Form(Enum):
    SERIES = "R and X in series"
    PARALLEL = "R and X in parallel"
    POLAR = "the magnitude and angle of Z"
    COMPLEX = "Z as a complex number"
    S11_PARTS = "the real and imaginary parts of S11"
    S11_POLAR = "the magnitude and angle of S11"
    S11_DB = "S11 in dB and its angle"
    S11_COMPLEX = "S11 as a complex number"
    RETURN_LOSS = "the return loss and angle of S11"


# The most direct statement of the impedance comes first.
_FORMS = (
    (Form.SERIES, Role.R, Role.X),
    (Form.PARALLEL, Role.RP, Role.XP),
    (Form.S11_PARTS, Role.S11_REAL, Role.S11_IMAGINARY),
    (Form.POLAR, Role.Z_SIZE, Role.Z_ANGLE),
    (Form.POLAR, Role.Z, Role.Z_ANGLE),
    (Form.S11_POLAR, Role.S11_SIZE, Role.S11_ANGLE),
    (Form.S11_DB, Role.S11_DB, Role.S11_ANGLE),
    (Form.S11_POLAR, Role.S11, Role.S11_ANGLE),
    (Form.RETURN_LOSS, Role.RETURN_LOSS, Role.S11_ANGLE),
    (Form.SERIES, Role.R, Role.X_SIZE),
    (Form.PARALLEL, Role.RP, Role.XP_SIZE),
    (Form.SERIES, Role.REAL, Role.IMAGINARY),
    (Form.POLAR, Role.SIZE, Role.ANGLE),
    (Form.POLAR, Role.SIZE, Role.THETA),
    (Form.COMPLEX, Role.Z, Role.Z),
    (Form.S11_COMPLEX, Role.S11, Role.S11),
)
_Z_SIZES = {Role.Z, Role.Z_SIZE}
_S11_SIZES = {Role.S11, Role.S11_SIZE, Role.S11_DB, Role.RETURN_LOSS}


class Layout(NamedTuple):
    """Places in `columns`. A complex number's two halves have the same place."""

    columns: tuple[Column, ...]
    form: Form
    frequency: int
    first: int
    second: int
    stub: int | None = None
    source: int | None = None
    reference: int | None = None

    @property
    def used(self) -> list[int]:
        places = {self.frequency, self.first, self.second, self.stub, self.source, self.reference}
        return sorted(place for place in places if place is not None)

    @property
    def stubs_from_ground(self) -> bool:
        return self.stub is not None and self.columns[self.stub].role is Role.STUB_FROM_GROUND

    @property
    def of_s11(self) -> bool:
        return self.form not in (Form.SERIES, Form.PARALLEL, Form.POLAR, Form.COMPLEX)

    def repeats(self, earlier: "Layout") -> bool:
        """It may leave out a unit, or a stub column that is not being read."""
        return set(earlier.used) <= set(self.used) <= {*earlier.used, self.stub} and all(
            self.columns[place].role is earlier.columns[place].role
            and self.columns[place].unit in ("", earlier.columns[place].unit or "ohm")
            for place in earlier.used
        )


def _with_angles_owned(roles: list[Role]) -> list[Role]:
    """A bare "phase" goes with the one magnitude that has no angle. "Theta" is Z's by custom."""
    owned = list(roles)
    for bare in (Role.THETA, Role.ANGLE):
        of_z = bool(_Z_SIZES & set(owned)) and Role.Z_ANGLE not in owned
        of_s11 = bool(_S11_SIZES & set(owned)) and Role.S11_ANGLE not in owned
        if of_z != of_s11 or (of_z and bare is Role.THETA):
            owner = Role.Z_ANGLE if of_z else Role.S11_ANGLE
            owned = [owner if role is bare else role for role in owned]
    return owned


def _why_no_impedance(columns: Sequence[Column], roles: set[Role]) -> str:
    if Role.ANGLE in roles and roles & _Z_SIZES and roles & _S11_SIZES:
        return 'its angle may be that of Z or of S11. Head it "Z phase" or "S11 phase".'
    if roles & {Role.R, Role.X} and roles & {Role.RP, Role.XP}:
        return "it mixes series and parallel values. Give Rs and Xs, or Rp and Xp."
    if roles & {Role.SWR, Role.RETURN_LOSS, Role.S11_DB, Role.S11_SIZE, Role.Z_SIZE}:
        cause = "an SWR, return loss or magnitude does not give an impedance by itself"
    elif unknown := [c.name for c in columns if c.name and c.role is Role.UNKNOWN]:
        cause = f"{quoted(unknown[0])} is not a known name"
    else:
        cause = "it names no whole impedance"
    return f"{cause}. Give R and X like {EXAMPLE}, or |Z| and phase, or S11 in two parts."


def layout_of(columns: Sequence[Column]) -> Layout:
    """Its refusals go on from "The heading cannot be read: "."""
    roles = _with_angles_owned([column.role for column in columns])
    present = set(roles)

    def place(role: Role) -> int:
        first, *others = (index for index, each in enumerate(roles) if each is role)
        if others:
            raise InputError(
                f"{quoted(columns[first].name)} and {quoted(columns[others[0]].name)} name the "
                "same thing. Keep one."
            )
        return first

    def first_of(*wanted: Role) -> int | None:
        return next((roles.index(role) for role in wanted if role in present), None)

    if Role.FREQUENCY not in present:
        raise InputError(f"it names no frequency. Write it like {EXAMPLE}.")
    if Role.X_SIGN in present and present & {Role.X, Role.X_SIZE, Role.XP, Role.XP_SIZE}:
        raise InputError("the sign of X has a column of its own. Put the sign on each X.")
    for form, first, second in _FORMS:
        # Beside an angle that may be another's, a plain Z or S11 is a magnitude.
        if {first, second} <= present and not (first is second and Role.ANGLE in present):
            layout = Layout(
                tuple(columns),
                form,
                place(Role.FREQUENCY),
                place(first),
                place(second),
                first_of(Role.STUB_FROM_TOP, Role.STUB_FROM_GROUND, Role.STUB_UNCLEAR),
                first_of(Role.SOURCE),
            )
            return layout._replace(reference=first_of(Role.REFERENCE) if layout.of_s11 else None)
    raise InputError(_why_no_impedance(columns, present))

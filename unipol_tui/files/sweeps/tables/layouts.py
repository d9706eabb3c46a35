"""Which of a heading's columns are read, and in which form they give the impedance."""

import math
from collections.abc import Sequence
from enum import Enum
from typing import Literal, NamedTuple

from unipol_engine import InputError
from unipol_tui.files.sweeps.tables.column_roles import Column, Role, column_named
from unipol_tui.quantities import KHZ, Units, quoted

EXAMPLE = '"Frequency (kHz),R,X"'
SWR_IS_NO_IMPEDANCE = "an SWR, return loss or magnitude does not give an impedance by itself"

# The columns that are read. "first" and "second" are the two halves of the impedance.
Key = Literal[
    "frequency",
    "first",
    "second",
    "swr",
    "stub",
    "date",
    "series",
    "omega",
    "coax",
    "source",
    "reference",
]


class ImpedanceForm(Enum):
    """A way in which one column or two can give an impedance. Its value says it in words."""

    SERIES = "R and X in series"
    PARALLEL = "R and X in parallel"
    POLAR = "the magnitude and angle of Z"
    COMPLEX = "Z as a complex number"
    S11_PARTS = "the real and imaginary parts of S11"
    S11_POLAR = "the magnitude and angle of S11"
    S11_DB = "S11 in dB and its angle"
    S11_COMPLEX = "S11 as a complex number"
    RETURN_LOSS = "the return loss and angle of S11"
    SWR = "the SWR alone"

    @property
    def of_s11(self) -> bool:
        return self not in (
            ImpedanceForm.SERIES,
            ImpedanceForm.PARALLEL,
            ImpedanceForm.POLAR,
            ImpedanceForm.COMPLEX,
            ImpedanceForm.SWR,
        )

    @property
    def in_one_cell(self) -> bool:
        return self in (ImpedanceForm.COMPLEX, ImpedanceForm.S11_COMPLEX)

    @property
    def has_an_angle(self) -> bool:
        return self in (
            ImpedanceForm.POLAR,
            ImpedanceForm.S11_POLAR,
            ImpedanceForm.S11_DB,
            ImpedanceForm.RETURN_LOSS,
        )

    @property
    def may_have_a_j(self) -> bool:
        return self.in_one_cell or self in (
            ImpedanceForm.SERIES,
            ImpedanceForm.PARALLEL,
            ImpedanceForm.S11_PARTS,
        )


# The most direct statement of the impedance comes first.
_FORMS = (
    (ImpedanceForm.SERIES, Role.R, Role.X),
    (ImpedanceForm.PARALLEL, Role.RP, Role.XP),
    (ImpedanceForm.S11_PARTS, Role.S11_REAL, Role.S11_IMAGINARY),
    (ImpedanceForm.POLAR, Role.Z_SIZE, Role.Z_ANGLE),
    (ImpedanceForm.POLAR, Role.Z, Role.Z_ANGLE),
    (ImpedanceForm.S11_POLAR, Role.S11_SIZE, Role.S11_ANGLE),
    (ImpedanceForm.S11_DB, Role.S11_DB, Role.S11_ANGLE),
    (ImpedanceForm.S11_POLAR, Role.S11, Role.S11_ANGLE),
    (ImpedanceForm.RETURN_LOSS, Role.RETURN_LOSS, Role.S11_ANGLE),
    (ImpedanceForm.SERIES, Role.R, Role.X_SIZE),
    (ImpedanceForm.PARALLEL, Role.RP, Role.XP_SIZE),
    (ImpedanceForm.SERIES, Role.REAL, Role.IMAGINARY),
    (ImpedanceForm.POLAR, Role.SIZE, Role.ANGLE),
    (ImpedanceForm.POLAR, Role.SIZE, Role.THETA),
    (ImpedanceForm.COMPLEX, Role.Z, Role.Z),
    (ImpedanceForm.S11_COMPLEX, Role.S11, Role.S11),
)
_MOST_SPARE_COLUMNS = 30  # whose cells are looked at; the others are only named
_Z_SIZES = {Role.Z, Role.Z_SIZE}
_S11_SIZES = {Role.S11, Role.S11_SIZE, Role.S11_DB, Role.RETURN_LOSS}
_OHMS_ROLES = {Role.R, Role.X, Role.X_SIZE, Role.RP, Role.XP, Role.XP_SIZE, Role.Z}
_OTHER_COLUMNS: dict[Key, tuple[Role, ...]] = {
    "swr": (Role.SWR,),
    "stub": (Role.STUB_FROM_TOP, Role.STUB_FROM_GROUND, Role.STUB_UNCLEAR),
    "date": (Role.DATE,),
    "series": (Role.SERIES_CAPACITOR,),
    "omega": (Role.OMEGA_CAPACITOR,),
    "coax": (Role.COAX,),
    "source": (Role.SOURCE,),
    "reference": (Role.REFERENCE,),
}

_OHMS = {"": 1.0, "ohm": 1.0, "kohm": 1e3}
_DEGREES = {"": 1.0, "deg": 1.0, "rad": 180 / math.pi}
_PURE = {"": 1.0}
_DECIBELS = {"": 1.0, "db": 1.0}
_UNITS_OF_HALVES = {
    ImpedanceForm.SERIES: (_OHMS, _OHMS),
    ImpedanceForm.PARALLEL: (_OHMS, _OHMS),
    ImpedanceForm.POLAR: (_OHMS, _DEGREES),
    ImpedanceForm.COMPLEX: (_OHMS, _OHMS | _DEGREES),
    ImpedanceForm.S11_POLAR: (_PURE, _DEGREES),
    ImpedanceForm.S11_DB: (_DECIBELS, _DEGREES),
    ImpedanceForm.S11_COMPLEX: (_PURE, _DEGREES),
    ImpedanceForm.RETURN_LOSS: (_DECIBELS, _DEGREES),
}
_UNITS = {"frequency": KHZ, "reference": _OHMS}


class Layout(NamedTuple):
    """A table's columns, and the place among them of each one that is read.

    A complex number's two halves have the same place. A layout that is not `named` has no heading
    in the file, so its columns are spoken of by number.
    """

    columns: tuple[Column, ...]
    form: ImpedanceForm
    places: dict[Key, int]
    named: bool = True

    @property
    def needed(self) -> list[int]:
        """The places that no row can do without, in order."""
        spare = ("swr", "date", "series", "omega", "coax")
        return sorted({place for key, place in self.places.items() if key not in spare})

    @property
    def kept_places(self) -> list[int]:
        """The places whose cells are kept: those that are read, and then the first spare ones."""
        return [*self.places.values(), *self.spare_places[:_MOST_SPARE_COLUMNS]]

    @property
    def spare_places(self) -> list[int]:
        """The places of the columns that are not read."""
        return sorted(set(range(len(self.columns))) - set(self.places.values()))

    def column(self, key: Key) -> Column:
        return self.columns[self.places[key]]

    def label(self, key: Key) -> str:
        """Return how a message names a column that is read."""
        return self.label_at(self.places[key])

    def label_at(self, place: int) -> str:
        """Return how a message names the column at this place."""
        name = self.columns[place].name
        return quoted(name) if self.named and name else f"column {place + 1}"

    def with_meanings(self, meanings: Sequence[tuple[int, str]]) -> "Layout":
        """Return the layout with the columns at some places read as if they had other names."""
        columns = list(self.columns)
        for place, meaning in meanings:
            columns[place] = column_named(meaning)._replace(name=columns[place].name)
        return layout_of(columns)

    def unit_sizes(self, key: Key) -> Units:
        """Return the units that the column may be in, each with its size in the one we use."""
        first, second = _UNITS_OF_HALVES.get(self.form, (_PURE, _PURE))
        if key == "first":
            return first
        if key == "second":
            return second
        return _UNITS.get(key, _PURE)

    def form_text(self, reference_ohms: float) -> str:
        """Return a phrase such as: R and X in series from "Rs" and "Xs"."""
        text = f"{self.form.value} from {self.label('first')}"
        if self.places["second"] != self.places["first"]:
            text += f" and {self.label('second')}"
        if "reference" in self.places:
            text += f" against {self.label('reference')}"
        elif self.form.of_s11:
            text += f" against {reference_ohms:g} ohms"
        return text

    def repeats(self, earlier: "Layout") -> bool:
        """Return whether this heading says the same as an earlier one. It may leave out a unit."""
        if self.places != earlier.places:
            return False
        for key in self.places:
            ours = self.column(key)
            theirs = earlier.column(key)
            if ours.role is not theirs.role or ours.unit not in ("", theirs.unit or "ohm"):
                return False
        return True


def _with_angles_owned(roles: list[Role]) -> list[Role]:
    """Return the roles, with each bare angle made that of Z or of S11 where that is clear.

    A bare "phase" goes with the one magnitude that has no angle. "Theta" is Z's by custom.
    """
    owned = list(roles)
    for bare in (Role.THETA, Role.ANGLE):
        of_z = bool(_Z_SIZES & set(owned)) and Role.Z_ANGLE not in owned
        of_s11 = bool(_S11_SIZES & set(owned)) and Role.S11_ANGLE not in owned
        if of_z != of_s11 or (of_z and bare is Role.THETA):
            owner = Role.Z_ANGLE if of_z else Role.S11_ANGLE
            owned = [owner if role is bare else role for role in owned]
    return owned


def _why_no_impedance(columns: Sequence[Column], roles: set[Role]) -> str:
    """Return why these columns give no impedance, and how to mend that."""
    if Role.ANGLE in roles and roles & _Z_SIZES and roles & _S11_SIZES:
        return 'its angle may be that of Z or of S11. Head it "Z phase" or "S11 phase".'
    if roles & {Role.R, Role.X} and roles & {Role.RP, Role.XP}:
        return "it mixes series and parallel values. Give Rs and Xs, or Rp and Xp."
    unknown = [column.name for column in columns if column.name and column.role is Role.UNKNOWN]
    if roles & {Role.SWR, Role.RETURN_LOSS, Role.S11_DB, Role.S11_SIZE, Role.Z_SIZE}:
        cause = SWR_IS_NO_IMPEDANCE
    elif unknown:
        cause = f"{quoted(unknown[0])} is not a known name"
    else:
        cause = "it names no whole impedance"
    return f"{cause}. Give R and X like {EXAMPLE}, or |Z| and phase, or S11 in two parts."


def _form(columns: Sequence[Column], roles: set[Role]) -> tuple[ImpedanceForm, Role, Role]:
    """Return the most direct form that the columns give, and the roles of its two halves."""
    for form, first, second in _FORMS:
        # Beside an angle that may be another's, a plain Z or S11 is a magnitude.
        if {first, second} <= roles and not (form.in_one_cell and Role.ANGLE in roles):
            return form, first, second
    if Role.SWR in roles and not roles & _OHMS_ROLES:
        return ImpedanceForm.SWR, Role.SWR, Role.SWR
    raise InputError(_why_no_impedance(columns, roles))


def layout_of(columns: Sequence[Column]) -> Layout:
    """Return the layout of a heading. Its refusals go on from "cannot be read as a heading: "."""
    roles = _with_angles_owned([column.role for column in columns])
    present = set(roles)
    if Role.FREQUENCY not in present:
        raise InputError(f"it names no frequency. Write it like {EXAMPLE}.")
    if Role.X_SIGN in present and present & {Role.X, Role.X_SIZE, Role.XP, Role.XP_SIZE}:
        raise InputError("the sign of X has a column of its own. Put the sign on each X.")
    form, first, second = _form(columns, present)
    for role in (Role.FREQUENCY, first, second):
        names = [quoted(columns[place].name) for place, each in enumerate(roles) if each is role]
        if len(names) > 1:
            raise InputError(f"{names[0]} and {names[1]} name the same thing. Keep one.")
    places: dict[Key, int] = {
        "frequency": roles.index(Role.FREQUENCY),
        "first": roles.index(first),
        "second": roles.index(second),
    }
    for key, its_roles in _OTHER_COLUMNS.items():
        found = [place for role in its_roles for place, each in enumerate(roles) if each is role]
        if key in ("coax", "series", "omega"):  # of "Cable" and "Cable (ft)", the first is its type
            found.sort(key=lambda place: not columns[place].unit)
        if key == "date":  # of "Day" and "Date", the first is a weekday
            found.sort(key=lambda place: columns[place].name.lower() in ("day", "when"))
        if found and (key != "reference" or form.of_s11):
            places[key] = found[0]
    return Layout(tuple(columns), form, places)


def unnamed_layout(*names: str, width: int = 0) -> Layout:
    """Return the layout of a table with no heading, whose first columns are these."""
    padded = [*names, *[""] * (width - len(names))]
    return layout_of([column_named(name) for name in padded])._replace(named=False)

"""What one column's name means: its role, and any unit.

A name is put in lower case and stripped of spaces and punctuation, so that "Freq. (kHz)" becomes
"freqkhz". The first pattern of _SPELLINGS that fits it whole gives the role. A stub's column has
too many names for a pattern, and is known by its words.
"""

import re
import unicodedata
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple


class Role(Enum):
    """What a column holds. The order matters: the point, then the rest, with the lengths last."""

    UNKNOWN = auto()
    FREQUENCY = auto()
    R = auto()
    X = auto()
    X_SIZE = auto()
    X_SIGN = auto()
    RP = auto()
    XP = auto()
    XP_SIZE = auto()
    Z = auto()  # a complex number, or a magnitude if an angle goes with it
    Z_SIZE = auto()
    Z_ANGLE = auto()
    S11 = auto()  # likewise
    S11_REAL = auto()
    S11_IMAGINARY = auto()
    S11_SIZE = auto()
    S11_DB = auto()
    S11_ANGLE = auto()
    RETURN_LOSS = auto()
    SWR = auto()
    REAL = auto()  # these five do not say of what
    IMAGINARY = auto()
    SIZE = auto()
    ANGLE = auto()
    THETA = auto()
    REFERENCE = auto()
    SOURCE = auto()
    MODEL = auto()  # in our own CSV
    DATE = auto()
    SERIES_CAPACITOR = auto()
    OMEGA_CAPACITOR = auto()
    COAX = auto()
    STUB_FROM_TOP = auto()
    STUB_FROM_GROUND = auto()
    STUB_UNCLEAR = auto()

    @property
    def is_a_length(self) -> bool:
        return self.value >= Role.COAX.value

    @property
    def may_be_complex(self) -> bool:
        return self in (Role.Z, Role.S11)

    @property
    def restates_the_point(self) -> bool:
        """Whether it says, beside the columns that are read, only what they say already."""
        return Role.UNKNOWN.value < self.value < Role.DATE.value


class Column(NamedTuple):
    """A column: its name as the heading has it, what it holds, and the unit in its name."""

    name: str
    role: Role
    unit: str = ""


_LONGEST_NAME = 80
_SYMBOLS = str.maketrans(
    {"ω": "ohm", "°": "deg", "∠": "angle", "<": "angle", "θ": "theta", "φ": "phase", "ϕ": "phase"}
    | {"γ": "gamma", "ρ": "rho"}
)
_OHMS = r"(?:in)?(?:(?P<unit>k?ohm)s?|\?)?"  # "?" is an omega that went through a code page
_TURN = r"(?:in)?(?:(?P<unit>deg|rad)(?:s|rees?|ians?)?|\?)?"
_Z = r"(?:z(?:11|in|s|a)?|impedancez?)"
_S11 = r"(?:s11|s1|gamma|rho|refl(?:ection)?(?:coeff?(?:icient)?)?)"
_RE = r"(?:re|real(?:part)?)"
_IM = r"(?:im|imag|imaginary(?:part)?)"
_SIZE = r"(?:mag|magn|magnitude|abs|mod|modulus|ampl(?:itude)?)"
_LINEAR = rf"(?:lin(?:ear)?{_SIZE}?|{_SIZE}(?:lin(?:ear)?|u)?)"
_DB = rf"(?:log{_SIZE}(?:db)?|{_SIZE}?(?:in)?db)"
_ANGLE = r"(?:phase(?:angle)?|pha?|phi|ang|angle|arg)"
_R = r"(?:r|res|resistancer?)"
_X = r"(?:j?x|react|reactance(?:j?x)?)"
_SERIES = r"(?:s|ser|series)"
_PARALLEL = r"(?:p|par|parallel|\|\|)"


def _either_order(first: str, second: str) -> str:
    """Return a pattern for two words in either order, as in "real of Z" and "Z real"."""
    return f"(?:{first}(?:of)?{second}|{second}{first})"


_SERIES_X = rf"(?:{_X}[sa]?|{_either_order('(?:ser|series)', f'{_X}s?')})"
_PARALLEL_X = rf"(?:{_X}{_PARALLEL}|parallel{_X}p?)"
_TAKEN = r"(?:visit|test(?:ed)?|read(?:ing)?|measure(?:d|ment)|survey|inspection|taken)"
_SPELLINGS = {
    Role.FREQUENCY: r"(?:f|freq|frequency|frequenz|fr[eé]quence|frecuencia|stimulus)?"
    r"(?:in)?(?P<unit>[kmg]?hz)?",
    Role.R: rf"(?:{_R}{_SERIES}?|ra|series{_R}s?|{_either_order(_RE, _Z)}|{_RE}(?=k?ohm)){_OHMS}",
    Role.X: rf"(?:{_SERIES_X}|{_either_order(_IM, _Z)}|{_IM}(?=k?ohm)){_OHMS}",
    Role.X_SIZE: _either_order(f"(?:{_SIZE}|unsigned)", _SERIES_X) + _OHMS,
    Role.X_SIGN: rf"sign|{_either_order('sign', _X)}|lc",
    Role.RP: rf"(?:{_R}{_PARALLEL}|parallel{_R}p?){_OHMS}",
    Role.XP: _PARALLEL_X + _OHMS,
    Role.XP_SIZE: _either_order(_SIZE, _PARALLEL_X) + _OHMS,
    Role.Z: rf"(?:(?:complex)?{_Z}(?:complex)?|{_Z}?=?rs?jxs?){_OHMS}",
    Role.Z_SIZE: rf"(?:(?:impedance)?{_either_order(_SIZE, _Z)}|{_SIZE}(?=k?ohm)){_OHMS}",
    Role.Z_ANGLE: rf"(?:{_either_order(f'(?:{_ANGLE}|theta)', _Z)}|{_Z}(?=deg|rad)){_TURN}",
    Role.S11: _S11,
    Role.S11_REAL: _either_order(_RE, _S11) + "u?",
    Role.S11_IMAGINARY: _either_order(_IM, _S11) + "u?",
    Role.S11_SIZE: _either_order(_LINEAR, _S11) + "(?:lin(?:ear)?)?",
    Role.S11_DB: rf"{_either_order(_DB, _S11)}|{_SIZE}{_S11}(?:in)?db",
    Role.S11_ANGLE: rf"(?:{_either_order(f'(?:{_ANGLE}|theta)', f'(?:{_S11}|rl)')}"
    rf"|{_S11}(?=deg|rad)){_TURN}",
    Role.RETURN_LOSS: rf"{_S11}?(?:rl|ret(?:urn)?loss)(?:in)?(?:db)?",
    Role.SWR: rf"{_S11}?v?swr(?:[0-9]+(?:ohms?)?|altz0)?",
    Role.REAL: _RE,
    Role.IMAGINARY: _IM,
    Role.SIZE: _SIZE,
    Role.ANGLE: rf"(?:{_ANGLE}|(?=deg|rad)){_TURN}",
    Role.THETA: f"theta{_TURN}",
    Role.REFERENCE: rf"(?:z[0o]|zref|ref(?:erence)?(?:impedance|resistance)){_OHMS}",
    Role.MODEL: "model",
    Role.DATE: rf"{_TAKEN}?(?:date|datum|fecha|day)(?:(?:and|&)?time|(?:of)?{_TAKEN})?"
    rf"(?:[dmy]{{6,8}})?|{_TAKEN}on|timestamp|when",
    # Not "series C" or "C (pF)": analysers give X itself under those names.
    Role.SERIES_CAPACITOR: r"(?:(?:series|gamma|feed)?(?:cap|capacitor|condenser)(?:value)?"
    r"|(?:series|gamma)(?=[pn]f))(?:in)?(?P<unit>[pn]f)?",
    Role.OMEGA_CAPACITOR: r"(?:(?:omega|shunt)(?:cap|capacitor|condenser)(?:value)?"
    r"|(?:omega|shunt)(?=(?:in)?[pn]f))(?:in)?(?P<unit>[pn]f)?",
    # Not "line" or "lead" alone, which may only number the rows.
    Role.COAX: r"(?:lengthof)?(?:test|feed|transmission)?"
    r"(?:coax(?:ial)?(?:cable|line)?|cable|feeder|feedline|(?:line|lead)(?!$))"
    r"(?:length|len)?(?:in)?(?P<unit>ft|feet|m|metres|meters|cm|inches)?",
}
_PATTERNS = {role: re.compile(pattern) for role, pattern in _SPELLINGS.items()}
_HARMLESS = re.compile(
    r"^\W*(?:#|n|no|nr|num(?:ber)?|id|index|point|row|q|[lc][sp]|[gby]|s[12]2|s21)(?![a-z])"
    r"|temp|humid|weather|note|remark|comment|power|tower|delay|loss|reflect",
    re.I,
)

_LENGTHS = {"ft": "ft", "feet": "ft", "foot": "ft", "inch": "in", "inches": "in"}
_LENGTHS |= dict.fromkeys(("m", "metres", "meters", "metre", "meter"), "m")
_LENGTHS |= {"cm": "cm", "mm": "mm"}
_STUBS = {"stub", "tap", "short", "shorting", "strap", "jumper"}
_TOP = {"top", "down", "depth"}
_GROUND = {"ground", "gnd", "base", "bottom", "agl", "up"}
_HEIGHT = {"height", "ht", "elevation"}
_PLACE = {"position", "pos", "distance", "dist", "length", "location", "point", "setting"}
_SURELY_LENGTHS = _HEIGHT | {"position", "pos", "distance", "dist", "length", "ft", "feet"}
_LINKS = {"from", "above", "below", "the", "of", "to", "in", "at", "level", "tower"}
_STUB_WORDS = _STUBS | _TOP | _GROUND | _HEIGHT | _PLACE | _LINKS | set(_LENGTHS)
_RUN_TOGETHER = re.compile("|".join(sorted(_STUB_WORDS, key=lambda word: (-len(word), word))))


def _stub_role(words: set[str]) -> Role:
    """Return the end that a column of these words is measured from, if it is the stub's."""
    top = words & _TOP
    ground = words & _GROUND
    height = words & _HEIGHT
    names_the_stub = words & _STUBS
    other_words = words - _STUB_WORDS
    if other_words:
        if words & {"stub", "tap"} and not words & {"note", "notes", "ohm", "ohms"}:
            return Role.STUB_UNCLEAR
        return Role.UNKNOWN
    if not names_the_stub:
        # "Tower height" and "ground" are not the stub's; "height" and "ft from top" may be.
        is_a_length = words & _SURELY_LENGTHS
        from_an_end = words & {"from", "above", "below", "agl"}
        if not from_an_end and (not is_a_length or words & {"tower", "base"}):
            return Role.UNKNOWN
    if top:
        return Role.STUB_UNCLEAR if ground else Role.STUB_FROM_TOP
    # Not "stub height": UNIPOL's own menu uses that for the distance from the top.
    if ground or (height and names_the_stub and "stub" not in words):
        return Role.STUB_FROM_GROUND
    if "stub" in words and not height and not words & {"from", "above", "below", "to"}:
        return Role.STUB_FROM_TOP
    return Role.STUB_UNCLEAR


def _stub_column(name: str, tidy: str) -> Column:
    """Return the column of a name that fits no pattern. It is the stub, or unknown."""
    words: list[str] = []
    for word in re.findall(r"[^\W_]+", tidy.replace("'", " ft ")):
        parts = _RUN_TOGETHER.findall(word)  # "StubFt"
        words += parts if "".join(parts) == word else [word]
    units = {_LENGTHS[word] for word in words if word in _LENGTHS}
    if words[-1:] == ["in"]:
        units.add("in")
    return Column(name, _stub_role(set(words)), units.pop() if len(units) == 1 else "")


@lru_cache(maxsize=4096)
def _column(name: str) -> Column:
    tidy = unicodedata.normalize("NFKC", name).lower().translate(_SYMBOLS)
    if re.fullmatch(r"(?:src|source)\s*#", tidy):
        return Column(name, Role.SOURCE)
    squashed = re.sub(r"\|([^|]+)\|", r"abs\1", tidy)
    squashed = re.sub(r"""[\s_#!()\[\]{}/.,:*+±"-]|tr(?:c|ace) ?[0-9]""", "", squashed)
    if squashed and not re.match(r"-\s*[a-z]", tidy):  # "-X" is not X
        for role, pattern in _PATTERNS.items():
            match = pattern.fullmatch(squashed)
            if match:
                unit = match.groupdict().get("unit") or ""
                return Column(name, role, _LENGTHS.get(unit, unit))
    return _stub_column(name, tidy)


def cannot_change_the_move(name: str) -> bool:
    """Return whether an unknown name is plainly not that of a cable, a capacitor or a date."""
    return _HARMLESS.search(name) is not None


def column_named(name: str) -> Column:
    """Return what a name in a heading means. Its role is UNKNOWN if we do not know it."""
    name = " ".join(name.split())
    return _column(name) if len(name) <= _LONGEST_NAME else Column(name, Role.UNKNOWN)

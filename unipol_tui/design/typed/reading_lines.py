"""A reading as it is typed: "1240 70 +j99" or "1240 swr 1.8", and then any of its details.

The details are "at 140" for the stub, "coax 25", "cap 250" or "cap ?", "omega 50", and
"on 2026-11-02".
"""

import datetime
import re
from dataclasses import replace

from unipol_engine import InputError, Tower
from unipol_engine.checks import Limit
from unipol_engine.network.loads import FREQUENCY_LIMIT, LOAD_REACTANCE_LIMIT
from unipol_engine.tuning.hookup import SWR_LIMIT, Hookup
from unipol_engine.tuning.readings import USABLE_BAND
from unipol_tui import quantities as typed
from unipol_tui.dates import read_date
from unipol_tui.design.document import Design
from unipol_tui.design.fields import FIELDS
from unipol_tui.design.readings import LoggedReading
from unipol_tui.design.typed.places import Place, place_as_typed, read_stub
from unipol_tui.replica.printout import answer_text
from unipol_tui.units import Lengths

NONE_WORDS = ("none", "no", "-")
UNKNOWN_WORDS = ("?", "unknown")
# The word that opens a detail. "@" stands for "at".
_DETAIL = r"(?i)(?:^|[\s,;]+)(at|on|coax|omega|cap(?:acitor)?)(?![a-z])\s*|\s*(@)\s*"
# A date at the end of the line needs no "on".
_LAST_DATE = r"(?i)(?:(?:^|[\s,;]+)on\s*|[\s,;]+)([0-9]{4}-[0-9]{2}-[0-9]{2})$"
# As in a notebook: "1210: 54 +j212".
_KHZ_AND_COLON = r"(?i)^([0-9.]+\s*(?:[km]hz)?)\s*:\s*"
_SWR = r"(?is)(?P<khz>.*?)[\s,;]*v?swr[\s=]*(?P<swr>.*?)(?:\s*:\s*1)?"
# As an instrument labels them: "1000 kHz R 116.6 X -285", or "Rs=116.6 Xs=-285".
_LABEL = r"(?i)(?<![a-z])(?:[rx]s?|f|freq)(?![a-z])\s*[=:]?\s*"
# In "43,5+j96" the comma may follow the frequency, or be the decimal mark of R.
_COMMA_BEFORE_R = r"(?i)([0-9]+),([0-9]+)\s*[+-]?\s*j"
# How many numbers can follow the label R, the label X and a j, if they are in the right order.
_MOST_NUMBERS_AFTER = {"rs?": 2, "xs?": 1, "j": 1}
_LOWEST_BROADCAST_KHZ = 530
_EXAMPLE_KHZ = 1830
_RESISTANCE_LIMIT = Limit("resistance", 0, 1e6, "ohms")
_REACTANCE_LIMIT = LOAD_REACTANCE_LIMIT._replace(what="reactance")


def example_reading(frequency_khz: float) -> str:
    """Return a typed reading at this frequency, for a hint."""
    return f"{frequency_khz:.10g} 70 +j99"


def next_reading(design: Design, day: datetime.date | None) -> LoggedReading:
    """Return a reading with no points yet, of that day or today, at the present stub and hookup."""
    blank = LoggedReading(hookup=design.hookup, date=day or datetime.date.today())
    if design.tower is None:
        return blank
    return replace(blank, stub_ft=design.stub_ft, from_ground=design.stub_from_ground)


def _split(text: str) -> tuple[str, dict[str, str]]:
    """Return the text of the point, and that of each detail by its word, such as "coax"."""
    point, *rest = re.split(_DETAIL, re.sub(_LAST_DATE, r" on \1", text.strip()))
    details = {}
    # For each detail, the split gives its word, the "@" that may stand for it, and its text.
    for word, value in zip(rest[::3], rest[2::3], strict=True):
        word = (word or "at").lower().removesuffix("acitor")
        if word in details:
            raise InputError(f'"{word}" is given twice.')
        details[word] = value
    return point, details


def typed_place(text: str, tower: Tower | None, lengths: Lengths) -> Place | None:
    """Return the stub that a typed reading gives, or None."""
    _, details = _split(text)
    if "at" not in details:
        return None
    if tower is None:
        raise InputError("A stub needs a tower. Describe one in the Tower step first.")
    return read_stub(details["at"], tower, lengths)


def typed_day(text: str) -> datetime.date | None:
    """Return the day that a typed reading gives, or None."""
    _, details = _split(text)
    if "on" not in details:
        return None
    return read_date(details["on"])


def read_coax_ft(text: str, lengths: Lengths) -> float:
    """Return the typed length of a cable in feet. "none" is 0."""
    if text.strip().lower() in NONE_WORDS:
        return 0.0
    if re.search(r"\b(?:rg|lmr)", text, re.I):
        raise InputError("Give the length alone, and then the cable's velocity factor and loss.")
    length_ft: float = FIELDS["coax_ft"].read(text, 0, lengths)
    return length_ft


def with_capacitor(hookup: Hookup, text: str) -> Hookup:
    """Return the hookup with a typed capacitor: its value, 0 or "none", or "?" for unknown."""
    word = text.strip().lower()
    if word in (*UNKNOWN_WORDS, *NONE_WORDS):
        return replace(hookup, capacitor_pf=0, unknown_capacitor=word in UNKNOWN_WORDS)
    return replace(hookup, capacitor_pf=FIELDS["capacitor_pf"].read(text), unknown_capacitor=False)


def read_omega_pf(text: str) -> float:
    """Return the typed value of an omega capacitor. "none" is 0."""
    word = text.strip().lower()
    if word in NONE_WORDS:
        return 0.0
    if word in UNKNOWN_WORDS:
        raise InputError(
            "The omega capacitor changes R, so its value is needed. Measure it, or take it off "
            "and read again."
        )
    if not word:
        raise InputError('Give both values in pF, like "cap 400 omega 50".')
    omega_pf: float = FIELDS["omega_pf"].read(text)
    return omega_pf


def _with_details(
    text: str, old: LoggedReading, tower: Tower | None, lengths: Lengths
) -> LoggedReading:
    """Return `old` with the stub, the day, the cable and the capacitors that the text gives."""
    _, details = _split(text)
    reading = old
    hookup = old.hookup
    place = typed_place(text, tower, lengths)
    if place is not None:
        reading = replace(reading, stub_ft=place.from_top_ft, from_ground=place.from_ground)
    reading = replace(reading, date=typed_day(text) or reading.date)
    if "coax" in details:
        hookup = replace(hookup, coax_ft=read_coax_ft(details["coax"], lengths))
    if "cap" in details:
        hookup = with_capacitor(hookup, details["cap"])
    if "omega" in details:
        hookup = replace(hookup, omega_pf=read_omega_pf(details["omega"]))
    return replace(reading, hookup=hookup)


def _checked_khz(khz: float) -> float:
    typed.refuse_bare_megahertz(f"{khz:f}")
    return FREQUENCY_LIMIT.check(khz)


def _check_order(point: str) -> None:
    """Refuse labels or a j that show the numbers to be in another order than kHz, R and X."""
    labels = "".join(label[0] for label in re.findall(_LABEL, point.lower()))
    if "x" in labels.partition("r")[0]:
        raise InputError("Give R before X.")
    for mark, most_numbers in _MOST_NUMBERS_AFTER.items():
        found = re.search(rf"(?i)(?<![a-z]){mark}(?![a-z])", point)
        if found is None:
            continue
        rest = re.sub(_LABEL, "", point[found.start() :])
        if rest and len(typed.read_quantities(rest)) > most_numbers:
            raise InputError("Give kHz first, then R, then X, with a point for any decimals.")


def _check_comma(point: str, tower: Tower | None) -> None:
    """Refuse a comma that looks more like R's decimal mark than the end of a frequency."""
    match = re.match(_COMMA_BEFORE_R, point)
    if match is None:
        return
    khz = float(match[1])
    if tower is None:
        is_likely = khz >= _LOWEST_BROADCAST_KHZ
    else:
        is_likely = abs(khz / tower.frequency_khz - 1) <= USABLE_BAND
    if not is_likely:
        raise InputError(
            f"If R is {match[1]}.{match[2]}, write it with a point. If the frequency is "
            f"{match[1]} kHz, put a space after it."
        )


def _swr_point(swr: re.Match[str], tower: Tower | None) -> tuple[float, float]:
    """Return the kHz and the SWR in a match of _SWR."""
    if tower is not None and not swr["khz"]:
        khz = tower.frequency_khz
    else:
        khz = _checked_khz(typed.read_number(swr["khz"], typed.KHZ))
    return khz, SWR_LIMIT.check(typed.read_number(swr["swr"]))


def _impedance_point(point: str, tower: Tower | None) -> tuple[float, complex]:
    """Return the kHz and the ohms of a point. Two numbers will do if they are plainly R and X."""
    labels = "".join(re.findall(_LABEL, point)).lower()
    _check_order(point)
    point = re.sub(_LABEL, "", point)
    _check_comma(point, tower)
    if len(typed.read_quantities(point)) == 2:
        is_r_and_x = "j" in point.lower() or "r" in labels
        if tower is None or not is_r_and_x:
            khz = tower.frequency_khz if tower else _EXAMPLE_KHZ
            raise InputError(
                f"A reading takes three: kHz, R and X, like {example_reading(khz)}. For SWR alone, "
                f"write {khz:.10g} swr 2.2."
            )
        separator = "," if "," in point else " "
        point = f"{tower.frequency_khz:.10g}{separator}{point}"
    khz, ohms = typed.read_load_point(point)
    _RESISTANCE_LIMIT.check(ohms.real)
    _REACTANCE_LIMIT.check(ohms.imag)
    return _checked_khz(khz), ohms


def _with_point(point: str, reading: LoggedReading, tower: Tower | None) -> LoggedReading:
    """Return the reading with this one point. With a tower, the frequency may be left out."""
    point = re.sub(_KHZ_AND_COLON, r"\1 ", point)
    swr = re.fullmatch(_SWR, point)
    if swr:
        return replace(reading, points=(), swr_points=(_swr_point(swr, tower),))
    return replace(reading, points=(_impedance_point(point, tower),), swr_points=())


def typed_reading(
    text: str, old: LoggedReading, tower: Tower | None, lengths: Lengths
) -> LoggedReading:
    """Return `old` with the point or the details that were typed. What is left out stays."""
    point, _ = _split(text)
    reading = _with_details(text, old, tower, lengths)
    if not point and old.is_read:
        return reading
    if not point:
        raise InputError('Give kHz, R and X first, and then "at" and the stub.')
    if old.point_count > 1 or old.link:
        raise InputError(
            'A sweep\'s points come from its file. To move its stub, type "at" and the place.'
        )
    if old.unusable_points:
        reading = replace(reading, unusable_points=(), warning="")
    return _with_point(point, reading, tower)


def edited_reading(
    text: str, old: LoggedReading, tower: Tower | None, lengths: Lengths
) -> LoggedReading:
    """Return the reading once its whole line has been edited. A detail that was deleted is gone.

    If the point went too, the line was cleared and typed afresh, and what it leaves out is kept.
    """
    point, _ = _split(text)
    if not point and old.point_count == 1 and not old.link:
        return typed_reading(text, old, tower, lengths)
    hookup = replace(
        old.hookup, coax_ft=0.0, capacitor_pf=0.0, unknown_capacitor=False, omega_pf=0.0
    )
    bare = replace(old, hookup=hookup)
    if tower is not None:  # without one, the line never showed the stub
        bare = replace(bare, stub_ft=None, from_ground=False)
    return typed_reading(text, bare, tower, lengths)


def reading_as_typed(reading: LoggedReading, tower: Tower | None, lengths: Lengths) -> str:
    """Return the text that `typed_reading` would turn back into this reading. The stub is last."""
    words = []
    hookup = reading.hookup
    if reading.point_count == 1 and not reading.link:
        for khz, ohms in reading.points:
            sign = "-" if ohms.imag < 0 else "+"
            words.append(f"{answer_text(khz)} {ohms.real:g} {sign}j{abs(ohms.imag):g}")
        for khz, swr in reading.swr_points:
            words.append(f"{answer_text(khz)} swr {swr:g}")
    if hookup.coax_ft:
        words.append(f"coax {lengths.number(hookup.coax_ft):.7g}")
    if hookup.capacitor_pf:
        words.append(f"cap {hookup.capacitor_pf:g}")
    if hookup.unknown_capacitor:
        words.append("cap ?")
    if hookup.omega_pf:
        words.append(f"omega {hookup.omega_pf:g}")
    if tower and reading.stub_ft is not None:
        place = Place(reading.stub_ft, reading.from_ground)
        words.append(f"at {place_as_typed(place, tower, lengths)}")
    return " ".join(words)

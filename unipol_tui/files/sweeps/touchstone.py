"""Touchstone, versions 1 and 2: one port, or S11 of two."""

import math
import re
from array import array
from itertools import islice
from typing import NamedTuple

import numpy as np

from unipol_engine import InputError
from unipol_engine.arrays import Complexes, Floats
from unipol_tui.files.questions import settle_unit
from unipol_tui.files.sweeps.lines import is_unread, lines_of
from unipol_tui.files.sweeps.sweep_file import (
    MOST_REFLECTION,
    USUAL_REFERENCE_OHMS,
    Contents,
    from_polar,
    from_reflections,
    unread_warnings,
)
from unipol_tui.quantities import KHZ, quoted

_EXAMPLE = '"# MHz S RI R 50"'
_PORTS = "Only one-port files, and the S11 of two-port files, can be read."
# After "R" comes one reference resistance, or one for each port.
_OPTION_LINE = re.compile(
    r"#(?: ?(?:[kmg]?hz|[syzgh]|db|ma|ri|r(?: [-+.0-9]\S*){1,9})(?!\S)){0,9}", re.I
)
_SURELY_OPTIONS = re.compile(r"#(?=.*\b[syzgh] (?:ri|ma|db)\b) ?[kmg]?hz ", re.I)
_OPTIONS_IN_CELLS = re.compile(
    r'^"?#[ ,;"]*[kmg]?hz[ ,;"]+[syz][ ,;"]+(?:ri|ma|db)\b[ r0-9."]*([,;])', re.I | re.M
)
_CHARACTERS_SEARCHED = 50_000
_PORT_IMPEDANCE = re.compile(r"\s*! port impedance\s*([-+.0-9].*)", re.I)  # HFSS's reference
_FORMATS = {"ri": "real and imaginary parts", "ma": "magnitude and angle", "db": "dB and angle"}
_IGNORED = ("two-port data order", "number of noise frequencies", "network data")
_MOST_STRAY_LINES = 200
_NOTABLE_S21 = 0.1
_KEPT_NUMBERS = 5  # of a row: the frequency, then two numbers each for S11 and S21


class _TouchstoneOptions(NamedTuple):
    """What the option line says. An empty string is an option that it leaves out."""

    unit: str
    parameter: str
    format: str
    reference_ohms: float


def _without_comment(line: str) -> str:
    return " ".join(line.partition("!")[0].split())


def without_cells(text: str) -> str:
    """Return the text with any commas removed that a spreadsheet put into Touchstone."""
    match = _OPTIONS_IN_CELLS.search(text, 0, _CHARACTERS_SEARCHED)
    if match is None:
        return text
    text = text.replace('"', "").replace(match[1], " ")
    return text.replace(",", ".")  # any that are left are decimal commas


def looks_like_touchstone(text: str) -> bool:
    """Return whether the text is Touchstone, whatever its file is called.

    "#" or "# kHz" is an option line only over rows that suit one.
    """
    options = None
    stray_lines = 0
    for _, line in lines_of(text):
        bare = _without_comment(line)
        if not bare:
            continue
        if bare.lower().startswith("[version]") or _SURELY_OPTIONS.match(bare):
            return True
        if _OPTION_LINE.fullmatch(bare):
            if re.search(r"\b(?:ri|ma|r)\b", bare, re.I):
                return True
            if options is None and not stray_lines:
                options = bare
            continue
        if options and not bare.startswith("#"):
            try:
                _, first, _ = map(float, islice(bare.split(), 3))
            except ValueError:
                return False
            return options != "#" or 0 <= first <= MOST_REFLECTION
        stray_lines += 1
        if stray_lines > _MOST_STRAY_LINES:
            break
    return False


def _numbers(number: int, text: str) -> list[float]:
    """Return the numbers on the line of this `number`."""
    try:
        values = [float(word) for word in text.split()]
    except ValueError:
        values = [math.nan]
    if "_" in text or not all(map(math.isfinite, values)):
        hint = " Touchstone has decimal points and no commas." if "," in text else ""
        raise InputError(f"Line {number}: {quoted(text)} is not a row of numbers.{hint}")
    return values


def _reference_ohms(number: int, text: str) -> float:
    ohms = _numbers(number, text)[0]
    if ohms <= 0:
        raise InputError(f"Line {number}: the reference resistance must be above 0.")
    return ohms


def _options(number: int, text: str) -> _TouchstoneOptions:
    if not _OPTION_LINE.fullmatch(text):
        raise InputError(f"Line {number}: {quoted(text)} is not options like {_EXAMPLE}.")
    words = text[1:].lower().split()

    def pick(*choices: str) -> str:
        picked = set(words) & set(choices)
        if len(picked) > 1:
            raise InputError(f"Line {number} has the options {' and '.join(sorted(picked))}.")
        return picked.pop() if picked else ""

    if pick("g", "h"):
        raise InputError(f"Line {number}: G and H parameters need two ports. {_PORTS}")
    ohms = USUAL_REFERENCE_OHMS
    if "r" in words:
        ohms = _reference_ohms(number, words[words.index("r") + 1])
    return _TouchstoneOptions(pick("hz", "khz", "mhz", "ghz"), pick(*"syz"), pick(*_FORMATS), ohms)


class _TouchstoneParser:
    """What the lines of a file have said so far."""

    def __init__(self) -> None:
        self.options: _TouchstoneOptions | None = None
        self.version = 1
        self.ports: int | None = None
        self.promised_rows: int | None = None
        self.references_ohms: list[float] | None = None
        self.triangular = False
        self.rows = array("d")
        self.port_impedances = array("d")
        self.unread: dict[int, int] = {}  # the line number of each row that is marked as not read

    def read(self, text: str) -> None:
        """Take each line, up to the end of the network data."""
        in_information = False
        for number, line in lines_of(text):
            bare = _without_comment(line)
            keyword = ""
            argument = ""
            if bare.startswith("["):
                keyword, _, argument = bare.lower().partition("]")
            if in_information or keyword == "[begin information":
                in_information = keyword != "[end information"
            elif keyword in ("[end", "[noise data"):
                return
            elif keyword:
                self._take_keyword(number, keyword[1:].strip(), argument.strip())
            elif not bare:
                match = _PORT_IMPEDANCE.match(line)
                if match:
                    values = _numbers(number, match[1].partition("!")[0])
                    self.port_impedances.extend([*values, 0.0][:2])
            elif bare.startswith("#"):
                self.options = self.options or _options(number, bare)
            elif self.references_ohms is not None and len(self.references_ohms) < (self.ports or 1):
                self._take_references(number, bare)
            elif not self._take_row(number, bare):
                return

    def _take_references(self, number: int, text: str) -> None:
        more = [_reference_ohms(number, word) for word in text.split()[:2]]
        self.references_ohms = (self.references_ohms or []) + more

    def _take_keyword(self, number: int, keyword: str, argument: str) -> None:
        if keyword == "version" and re.fullmatch(r"[12](\.[0-9]+)?", argument):
            self.version = int(argument[0])
        elif keyword == "number of ports":
            if argument not in ("1", "2"):
                raise InputError(f"Line {number}: it has {quoted(argument)} ports. {_PORTS}")
            self.ports = int(argument)
        elif keyword == "number of frequencies" and re.fullmatch(r"[0-9]{1,9}", argument):
            self.promised_rows = int(argument)
        elif keyword == "reference":
            self._take_references(number, argument)
        elif keyword == "matrix format":
            self.triangular = argument != "full"
        elif keyword not in _IGNORED:
            text = f"[{keyword}] {argument}".strip()
            raise InputError(f"Line {number}: {quoted(text)} is not Touchstone that can be read.")

    def _take_row(self, number: int, text: str) -> bool:
        """Take a row. Return False at the noise data, where version 1 goes back in frequency."""
        frequency, *words = text.split()
        for place, word in enumerate(words):
            if is_unread(word):
                words[place] = "0"
                if place < 2:  # only S11 matters, so a mark on another parameter leaves the row in
                    self.unread[len(self.rows) // _KEPT_NUMBERS] = number
        values = _numbers(number, " ".join([frequency, *words]))
        if not self.options:
            raise InputError(
                f"Line {number}: data comes before any option line, like {_EXAMPLE}, "
                "so its units are unknown."
            )
        if (
            self.ports == 2
            and len(values) == 5
            and self.rows
            and values[0] <= self.rows[-_KEPT_NUMBERS]
        ):
            return False
        self.ports = self.ports or (2 if len(values) == 9 else 1)
        if self.ports == 1:
            wanted = 3
        elif self.triangular:
            wanted = 7
        else:
            wanted = 9
        if len(values) != wanted:
            raise InputError(
                f"Line {number} has {len(values)} numbers, not a frequency and {wanted - 1} more. "
                + _PORTS
            )
        if values[0] < 0:
            raise InputError(f"Line {number}: the frequency is negative.")
        self.rows.extend([*values, 0.0, 0.0][:_KEPT_NUMBERS])
        return True


def _complex(first: Floats, second: Floats, number_format: str) -> Complexes:
    if number_format == "ri":
        return np.asarray(first + 1j * second)
    if number_format == "db":
        return from_polar(10 ** (first / 20), second)
    return from_polar(first, second)


def _references(
    file: _TouchstoneParser, options: _TouchstoneOptions
) -> tuple[float | Complexes, str]:
    """Return the reference impedance, for all rows or for each, and words for it."""
    if not file.port_impedances:
        ohms = (file.references_ohms or [options.reference_ohms])[0]
        return ohms, f"{ohms:g} ohms"
    if len(file.port_impedances) // 2 != len(file.rows) // _KEPT_NUMBERS:
        raise InputError('Its "! Port Impedance" lines are not one for each frequency.')
    return np.array(file.port_impedances).view(np.complex128), "each row's port impedance"


def read_touchstone(text: str, frequency_unit: str | None) -> Contents:
    """Return the impedances in a Touchstone file. `frequency_unit` is the user's, if given."""
    file = _TouchstoneParser()
    file.read(text)
    options = file.options
    if not file.rows or options is None:
        raise InputError("It has no data rows.")
    frequencies, first, second, *s21 = np.array(file.rows).reshape(-1, _KEPT_NUMBERS).T
    if file.promised_rows not in (None, len(frequencies)):
        raise InputError(f"It promises {file.promised_rows} frequencies but has {len(first)}.")
    parameter = options.parameter or "s"
    number_format = options.format or "ma"
    if file.ports == 2 and parameter != "s":
        raise InputError(f"It holds {parameter.upper()} parameters of two ports. {_PORTS}")
    is_read = np.ones(len(frequencies), bool)
    is_read[list(file.unread)] = False
    warnings = unread_warnings(list(file.unread.values()), int(is_read.sum()))
    values = _complex(first, second, number_format)
    reference_ohms, reference = _references(file, options)
    form = f"{parameter.upper()}11 as {_FORMATS[number_format]}"
    if parameter == "s":
        if np.median(abs(values[is_read])) > 2 * MOST_REFLECTION:
            raise InputError(
                "Its option line makes it Touchstone, but its values are too large to be S11. If "
                'they are R and X, replace that line with a heading like "kHz R X".'
            )
        ohms = from_reflections(values, reference_ohms)
        form += f" against {reference}"
    else:
        ohms = values if parameter == "z" else 1 / values
        if file.version == 1:
            ohms = ohms * reference_ohms
            form += f", normalised to {reference}"
    if not options.format:
        warnings.append(
            f"Its option line names no format, so it was read as Touchstone's default: {form}."
        )
    if file.ports == 2:
        if not values.any():
            raise InputError("Its S11 is zero throughout, so port 1 was not measured.")
        if np.median(abs(_complex(s21[0], s21[1], number_format))) > _NOTABLE_S21 and s21[0].any():
            warnings.append(
                "Its two ports are coupled, so S11 is the impedance only with port 2 terminated "
                "as it was in the measurement."
            )
    unit = settle_unit(options.unit, frequency_unit)
    if file.ports == 2:
        form = f"two-port Touchstone {file.version}: only {form}"
    else:
        form = f"one-port Touchstone {file.version}: {form}"
    khz = frequencies * KHZ[unit.lower()]
    return Contents(khz[is_read], ohms[is_read], form, unit, tuple(warnings))


def touchstone_text(khz: Floats, ohms: Complexes, comments: list[str]) -> str:
    """Return a sweep as one-port Touchstone, with these comments above it."""
    reflections = (ohms - USUAL_REFERENCE_OHMS) / (ohms + USUAL_REFERENCE_OHMS)
    order = np.argsort(khz)  # the format wants rising frequencies
    rows = (
        f"{f:.12g} {s.real:.15g} {s.imag:.15g}\n"
        for f, s in zip(khz[order].tolist(), reflections[order].tolist(), strict=True)
    )
    return "".join(f"! {line}\n" for line in comments) + "# kHz S RI R 50\n" + "".join(rows)

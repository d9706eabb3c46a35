"""What kind of file a text is, so that a wrong file can be refused by saying what it is."""

import re
from enum import Enum

from unipol_engine import InputError
from unipol_tui.replica.sbnet import questions as sbnet_questions
from unipol_tui.replica.unipol import questions as unipol_questions

_LOOKED_AT = 50_000  # characters from the start, and a tenth as many from the end
_MEASURED_USE = "`unipol tune --readings` and `sbnet --load` read such files."
_NEC_USE = "Its impedances can be read as a table of frequency, R and X."


class Kind(Enum):
    """A kind of file. `what` names it in a sentence, and `use` says what it is for."""

    DESIGN = "a design", "`unipol workbench` opens it, and `unipol pin` saves its results."
    PIN = "a pin of a design's results", "`unipol verify` checks it."
    PRINTOUT = "a saved printout", "`unipol verify` checks it."
    REPORT = "a report from unipol-tui", "Give the design that it was made from."
    PAPER_TABLE = "a table of faces and spacings", "`unipol figure` and `unipol study` make them."
    NEC_DECK = "a NEC deck", "A NEC program, such as nec2c or 4nec2, runs it."
    NEC_LISTING = "a NEC listing", _NEC_USE
    TOUCHSTONE = "a Touchstone file", _MEASURED_USE
    ANTSCOPE = "an AntScope2 measurement", _MEASURED_USE
    AIM_SCAN = "an AIM analyser's scan", _MEASURED_USE
    RIGEXPERT_CAPTURE = "a capture from a RigExpert analyser", _MEASURED_USE
    TABLE = "a table of numbers", _MEASURED_USE
    OWN_JSON = "JSON from unipol-tui", "`--format csv` writes a table, and `--save` a design."
    JSON = "another program's JSON", "That program may export Touchstone or CSV, which are read."
    HTML = "a web page (HTML)", "If it was a download, fetch the file itself and not its page."
    XML = "an XML file", "Its program may export Touchstone or CSV, which are read."

    def __init__(self, what: str, use: str) -> None:
        self.what = what
        self.use = use


def _line(pattern: str) -> str:
    """Return a pattern for the start of any line."""
    return rf"(?m:^[ \t]*+(?:{pattern}))"


def _banner(text: str) -> str:
    """Return a pattern for a program's banner, however it is spaced."""
    return r"[ \t]+".join(re.escape(word) for word in text.split())


_NUMBER = r"[-+]?(?=[.,]?[0-9])[0-9]*+[.,]?+[0-9]*+(?:[eE][-+]?[0-9]++)?"
_CELL = r"[-+j]*+[0-9][0-9.]*+(?:[eE][-+]?[0-9]++)?"
_JSON = r"""\A\s*+(?:\{\s*+(?:"[^"\n]*+"\s*+:|\})|\[\s*+(?:[{\[\]]|"[^"\n]*+"\s*+,))"""
_HTML = r"(?i:\A\s*+(?:<\?xml[^>]*+>\s*+)?<(?:!doctype html|html|head|body|table)\b)"
_TOML_NUMBER = r"[ \t]*+=[ \t]*+[0-9]++[ \t]*+(?:#|$)"

# The first kind whose patterns are all found is the answer.
_SIGNS: tuple[tuple[Kind, tuple[str, ...]], ...] = (
    (Kind.ANTSCOPE, (_JSON, r'"Measurements"\s*+:\s*+\[', r'"fq"|"DotsNumber"')),
    (Kind.OWN_JSON, (_JSON, r'"(?:resistance_ohms|spacing_in)"')),
    (Kind.JSON, (_JSON,)),
    (Kind.REPORT, (_HTML, r"unipol-tui [0-9]")),
    (Kind.HTML, (_HTML,)),
    (Kind.XML, (r"\A\s*+<\?xml",)),
    (Kind.PIN, (_line("pin" + _TOML_NUMBER),)),
    (Kind.DESIGN, (_line("format" + _TOML_NUMBER),)),
    (Kind.PRINTOUT, (_line(_banner(unipol_questions.BANNER)),)),
    (Kind.PRINTOUT, (_line(_banner(sbnet_questions.BANNER)),)),
    (Kind.REPORT, (_line("={70}"), r"unipol-tui\s[0-9]")),
    (Kind.PAPER_TABLE, (_line(r"Face ++Spacing ++Z0 |face, [a-z]++ ++spacing ++stub, "),)),
    (Kind.NEC_LISTING, ("NUMERICAL ELECTROMAGNETICS CODE|- ANTENNA INPUT PARAMETERS -",)),
    (Kind.NEC_DECK, (_line(r"G[WAH][ \t,]++[0-9]"), _line(r"(?:CM|CE|GE|EN)\b"))),
    (Kind.AIM_SCAN, (rf"\A.*+\n(?:[ \t]*+{_NUMBER}[ \t]*+\n){{15}}.*+\n[ \t]*+{_NUMBER}\s",)),
    (Kind.TOUCHSTONE, (_line(r"(?i:\[version\])"),)),
    (Kind.TOUCHSTONE, (_line(r"(?i:#[ \t]*+[kmg]?hz[ \t]++[syz][ \t]++(?:ri|ma|db)\b)"),)),
    (Kind.RIGEXPERT_CAPTURE, (_line(r"OK[ \t]*+\n\s*+[0-9]++\.[0-9]++,[^,\n]++,[^,\n]++$"),)),
    (Kind.TABLE, (_line(rf'"?{_CELL}(?:[ \t,;|"]++{_CELL}){{2}}'),)),
)


def kind_of(text: str) -> Kind | None:
    """Return the kind of file that this text is, or None if it is of no kind that we know."""
    if len(text) > _LOOKED_AT:
        text = f"{text[:_LOOKED_AT]}\n{text[-_LOOKED_AT // 10 :]}"
    for kind, patterns in _SIGNS:
        if all(re.search(pattern, text) for pattern in patterns):
            return kind
    return None


def wrong_kind(kind: Kind, wanted: str) -> InputError:
    """Return the refusal of a file of this kind, where `wanted` ("a design") was asked for."""
    return InputError(f"It is {kind.what}, not {wanted}. {kind.use}")


def refuse_other_kinds(text: str, wanted: str, *accepted: Kind) -> None:
    """Refuse a text of a known kind that is not accepted. One of no known kind passes."""
    kind = kind_of(text)
    if kind is not None and kind not in accepted:
        raise wrong_kind(kind, wanted)

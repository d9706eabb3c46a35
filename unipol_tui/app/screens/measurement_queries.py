"""The questions that open a file of measurements, and settle what it leaves in doubt."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

from unipol_engine import InputError
from unipol_tui.app.desk import Desk
from unipol_tui.app.screens.base import Result
from unipol_tui.app.screens.dialog import Query
from unipol_tui.app.screens.file_names import open_query
from unipol_tui.files.questions import FREQUENCY_UNITS, UNKNOWN_SIGN, Answers, QuestionError
from unipol_tui.files.sweeps import SUFFIXES, SweepFile, read_measured
from unipol_tui.files.text import user_path


class _Question(NamedTuple):
    """How the app asks for one of a file's Answers. With a `prompt`, the answer may be typed."""

    title: str
    choices: tuple[tuple[str, str], ...]
    prompt: str = ""


_AS_READ = "as read"
_QUESTIONS = {
    "frequency_unit": _Question("Which unit?", tuple((unit, unit) for unit in FREQUENCY_UNITS)),
    "x_sign": _Question(
        "What sign has X?",
        (("+", "Positive throughout (inductive)"), ("-", "Negative throughout (capacitive)")),
        "Choose, or type the kHz where X rises through zero (minus if it falls):",
    ),
    "columns": _Question(
        "What are the columns?",
        (
            ("f,R,X", "Frequency, R and X in series"),
            ("f,Rp,Xp", "Frequency, R and X in parallel"),
            ("f,|Z|,phase", "Frequency, the magnitude of Z and its angle"),
            ("f,S11 real,S11 imag", "Frequency, and S11's real and imaginary parts"),
        ),
        "Choose, or type their names in order, such as stub_ft,kHz,R,X:",
    ),
    "stub_unit": _Question("Feet or metres?", (("ft", "Feet"), ("m", "Metres"))),
    "coax_unit": _Question("Feet or metres?", (("ft", "Feet"), ("m", "Metres"))),
    "stub_from": _Question(
        "Measured from which end?",
        (("top", "Down from the top"), ("ground", "Up from the ground")),
    ),
    "date_order": _Question(
        "Which comes first?",
        (("mdy", "The month: 01/02/2026 is 2 January"), ("dmy", "The day: it is 1 February")),
    ),
}
_LEFT_OUT = "left out"
# What an unknown column may be, by the heading that would have said so.
_MEANINGS = (
    (_LEFT_OUT, "None of these: leave it out"),
    ("coax", "The length of cable that the row was read through"),
    ("series_pf", "The series capacitor, in pF"),
    ("omega_pf", "An omega match's capacitor across the feed, in pF"),
    ("date", "The date"),
    ("stub height", "Where the stub was"),
)


def _query(
    question: _Question, doubt: str, accept: Callable[[str], Query[Result] | Result]
) -> Query[Result]:
    """Return the query for a question, with the file's `doubt` as its text."""
    if not question.prompt:
        return Query(question.title, doubt, accept, choices=question.choices)
    text = f"{doubt}\n\n{question.prompt}"
    return Query(question.title, text, accept, default="", choices=question.choices)


def sweep_query(
    desk: Desk,
    use: Callable[[SweepFile, Path], Query[Result] | Result],
    *,
    for_tuning: bool = False,
) -> Query[Result]:
    """Return the questions for a file's name and for each doubt in it. They end in `use`."""

    def read(path: Path, answers: Answers) -> Query[Result] | Result:
        try:
            file = read_measured(path, answers, for_tuning=for_tuning)
        except QuestionError as error:
            wanted = error.wanted
            if getattr(answers, wanted) is not None:  # that answer did not settle it
                raise InputError(error.doubt) from None

            def accept(answer: Any) -> Query[Result] | Result:
                return read(path, answers._replace(**{wanted: answer}))

            return _query(_QUESTIONS[wanted], error.doubt, accept)
        if file.doubtful_columns:
            return ask_meaning(*file.doubtful_columns[0], path, answers)
        if file.looks_unsigned or (file.x_unsigned and answers.x_sign is None):
            return ask_sign(file, path, answers)
        return use(file, path)

    def ask_meaning(place: int, label: str, path: Path, answers: Answers) -> Query[Result]:
        def accept(meaning: str) -> Query[Result] | Result:
            meanings = (*answers.meanings, (place, "" if meaning == _LEFT_OUT else meaning))
            return read(path, answers._replace(meanings=meanings))

        doubt = f"What stands under {label} might change the move, but the heading is not known."
        return Query("What is this column?", doubt, accept, choices=_MEANINGS)

    def ask_sign(file: SweepFile, path: Path, answers: Answers) -> Query[Result]:
        def accept(sign: str) -> Query[Result] | Result:
            if sign == _AS_READ:
                return use(file, path)
            return read(path, answers._replace(x_sign=sign))

        question = _QUESTIONS["x_sign"]
        choices = list(question.choices)
        doubt = "The file gives the size of X, and not its sign."
        if file.looks_unsigned:
            choices.insert(0, (_AS_READ, "As in the file"))
            doubt = "X looks unsigned, as some analysers write it."
        if for_tuning:
            choices.append((UNKNOWN_SIGN, "I do not know"))
        return _query(question._replace(choices=tuple(choices)), doubt, accept)

    title = "Open a measurement (an analyser's file or a table)"
    return open_query(desk, title, SUFFIXES, lambda name: read(user_path(name), Answers()))

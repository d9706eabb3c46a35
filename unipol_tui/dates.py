"""Dates as people and spreadsheets write them: 2026-11-02, 2 Nov 2026, 2.11.2026, 11/25/26."""

import re
from datetime import date

from unipol_engine import InputError
from unipol_tui.quantities import quoted

DATE_ORDERS = ("dmy", "mdy")

_MONTHS = (
    *("january", "february", "march", "april", "may", "june"),
    *("july", "august", "september", "october", "november", "december"),
)
# The patterns are left for `re` to compile when a date is first read, to keep the start quick.
_WEEKDAY = r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? "
_TIME = (
    r"(?:t|,? )[0-9]{1,2}:[0-9]{2}(?::[0-9]{2}(?:[.,][0-9]+)?)?(?: ?[ap]m)?"
    r"(?: ?(?:z|utc|gmt|[+-][0-9]{2}(?::?[0-9]{2})?))?$"
)
_DAY = r"(?P<day>[0-9]{1,2})(?:st|nd|rd|th)?"
_MONTH_NAME = r"(?P<month>[a-z]{3,9})\.?"
_YEAR = r"(?P<year>[0-9]{4}|[0-9]{2})"
# These forms leave no doubt about which number is the day.
_PLAIN_FORMS = (
    r"(?P<year>[0-9]{4})[-/.](?P<month>[0-9]{1,2})[-/.](?P<day>[0-9]{1,2})",
    r"(?P<year>(?:19|20)[0-9]{2})(?P<month>[0-9]{2})(?P<day>[0-9]{2})",
    rf"{_DAY}\.?[-/ ]?{_MONTH_NAME},?[-/ ]?{_YEAR}",
    rf"{_MONTH_NAME}[-/ ]{_DAY}(?:, ?|[-/ ]){_YEAR}",
    rf"(?P<year>[0-9]{{4}})[-/ ]{_MONTH_NAME}[-/ ]{_DAY}",
)
# The day may come first or second. With dashes the year must be whole: 26-11-02 may begin with it.
_EITHER_ORDER = rf"(?P<first>[0-9]{{1,2}})[-/](?P<second>[0-9]{{1,2}})(?:/|-(?=....)){_YEAR}"
# With dots the day is first, by custom, unless the date or the user says otherwise.
_DOTTED = rf"(?P<first>[0-9]{{1,2}})\. ?(?P<second>[0-9]{{1,2}})\. ?{_YEAR}"
_FIRST_SHORT_YEAR = 1970  # so 85 is 1985, and 26 is 2026


class AmbiguousDateError(InputError):
    """A date such as 01/02/2026, given with no word on whether the day or the month is first."""


def _match(text: str) -> re.Match[str] | None:
    """Return the match of the first form that the text has, without its weekday and its time."""
    tidy = " ".join(text.lower().split())
    tidy = re.sub(_WEEKDAY, "", tidy)
    tidy = re.sub(_TIME, "", tidy)
    for form in (*_PLAIN_FORMS, _EITHER_ORDER, _DOTTED):
        match = re.fullmatch(form, tidy)
        if match:
            return match
    return None


def looks_like_date(text: str) -> bool:
    """Return whether the text has the form of a date. It may yet be ambiguous, or no day at all."""
    return _match(text) is not None


def order_shown_by(text: str) -> str | None:
    """Return the order that a date proves: "dmy" for 25/11/2026, "mdy" for 11/25/2026, or None."""
    match = _match(text)
    if match is None or match.re.pattern in _PLAIN_FORMS:
        return None
    if int(match["first"]) > 12:
        return "dmy"
    if int(match["second"]) > 12:
        return "mdy"
    return None


def _month_number(text: str) -> int:
    """Return the number of a month that is given by number or by name, or 0 for another word."""
    if text.isdigit():
        return int(text)
    for number, name in enumerate(_MONTHS, 1):
        if name.startswith(text):
            return number
    return 0


def _day_and_month(match: re.Match[str], text: str, order: str | None) -> tuple[int, int]:
    """Return the day and the month in a match of the text, or refuse to guess their order."""
    if match.re.pattern in _PLAIN_FORMS:
        return int(match["day"]), _month_number(match["month"])
    first = int(match["first"])
    second = int(match["second"])
    order = order or order_shown_by(text)
    if order is None and first != second and match.re.pattern != _DOTTED:
        raise AmbiguousDateError(
            f"{quoted(text)} may have the day or the month first. Write it like 2026-11-02."
        )
    if order == "mdy":
        return second, first
    return first, second


def read_date(text: str, order: str | None = None) -> date:
    """Return the day that the text names. A weekday before it and a time after it are passed over.

    `order` is "dmy" or "mdy". Without it, 01/02/2026 is refused, and 01.02.2026 is in February.
    """
    match = _match(text)
    if match is None:
        raise InputError(f"{quoted(text)} is not a date. Write it like 2026-11-02.")
    day, month = _day_and_month(match, text, order)
    year = int(match["year"])
    if len(match["year"]) == 2:
        year = _FIRST_SHORT_YEAR + (year - _FIRST_SHORT_YEAR) % 100
    try:
        return date(year, month, day)
    except ValueError:
        raise InputError(
            f"{quoted(text)} is no day of the calendar. Write it like 2026-11-02."
        ) from None

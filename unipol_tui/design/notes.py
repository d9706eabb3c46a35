"""Advice as data, for whichever driver shows it."""

from typing import NamedTuple


class Note(NamedTuple):
    """Something modern, to be shown beside a printout and never in it."""

    title: str
    text: str
    warning: bool = False

"""What has changed between saved lines and those computed now."""

import difflib
from itertools import zip_longest

from unipol_tui.quantities import printable

_LONGEST_ALIGNED = 2000
_MOST_SHOWN = 200


def diff_lines(saved: list[str], now: list[str], saved_name: str) -> list[str]:
    """Return the lines that differ, marked "-" for the saved one and "+" for the new one."""
    if len(now) <= _LONGEST_ALIGNED:
        return list(difflib.unified_diff(saved, now, saved_name, "computed now", n=1, lineterm=""))
    # difflib is quadratic on long, mostly different texts, so these are compared line for line.
    diff = []
    for old, new in zip_longest(saved, now, fillvalue=""):
        if old != new:
            diff += [f"-{old}", f"+{new}"]
    return diff


def shortened(diff: list[str]) -> list[str]:
    """Return the start of a diff, safe to print, and a count of the lines that are left out."""
    shown = [printable(line) for line in diff[:_MOST_SHOWN]]
    if len(diff) > _MOST_SHOWN:
        shown.append(f"... and {len(diff) - _MOST_SHOWN:,} more lines")
    return shown

"""What has changed between saved lines and those computed now."""

import difflib

from unipol_tui.quantities import printable

_LONGEST_ALIGNED = 2000
_MOST_SHOWN = 200


def diff_lines(saved: list[str], now: list[str], saved_name: str) -> list[str]:
    if len(now) > _LONGEST_ALIGNED:  # difflib is quadratic on long, mostly different texts
        pairs = zip(saved + [""] * len(now), now + [""] * len(saved), strict=True)
        return [line for old, new in pairs if old != new for line in (f"-{old}", f"+{new}")]
    return list(difflib.unified_diff(saved, now, saved_name, "computed now", n=1, lineterm=""))


def shortened(diff: list[str]) -> list[str]:
    rest = [f"... and {len(diff) - _MOST_SHOWN:,} more lines"] if len(diff) > _MOST_SHOWN else []
    return [*map(printable, diff[:_MOST_SHOWN]), *rest]

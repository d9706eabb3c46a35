"""What the full-wave model foretells before any reading: the stub's range, and the resonance."""

from contextlib import suppress

from unipol_engine import InputError, Tower
from unipol_engine.caching import cached_property
from unipol_engine.site.resonance import Resonance, tower_resonance
from unipol_engine.site.stub_range import StubRange, stub_range
from unipol_tui.progress import report_progress

_MOST_REMEMBERED = 64
# The ranges by tower and resistance, the oldest first. Unlike an lru_cache, it can be asked what
# it holds without starting the work.
_ranges: dict[tuple[Tower, float], StubRange | None] = {}


class FirstStubResults:
    """The first stub of one tower, for an owner who wants `target_ohms` at the feed.

    Both results need other towers to be solved than the described one. A result is None if the
    solver refuses those, as it may at the edge of its limits.
    """

    def __init__(self, tower: Tower, target_ohms: float) -> None:
        self._tower = tower
        self._target_ohms = target_ohms

    @property
    def is_range_ready(self) -> bool:
        """Whether `range` has been worked out already, and so will take no time."""
        return (self._tower, self._target_ohms) in _ranges

    @cached_property
    def range(self) -> StubRange | None:
        """Where to start, and where the real tower's stub may be."""
        key = (self._tower, self._target_ohms)
        with suppress(KeyError):
            return _ranges[key]
        try:
            found = stub_range(self._tower, self._target_ohms, progress=report_progress)
        except InputError:
            found = None
        _ranges[key] = found
        for oldest in list(_ranges)[:-_MOST_REMEMBERED]:
            _ranges.pop(oldest, None)
        return found

    @cached_property
    def resonance(self) -> Resonance | None:
        """The tower's own first resonance, and the height that its beams are worth."""
        try:
            return tower_resonance(self._tower)
        except InputError:
            return None

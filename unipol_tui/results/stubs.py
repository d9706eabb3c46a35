"""What only the full-wave model can say of the places for a tower's stub.

It stands apart from `tower.py` so that UNIPOL's dialogue need not wait for the solver to load.
"""

from unipol_engine import Tower
from unipol_engine.caching import cached_property
from unipol_engine.tower import Stub
from unipol_engine.wire.antenna import antenna_of
from unipol_engine.wire.resonant_wires import resonant_wires
from unipol_engine.wire.solver import solve
from unipol_engine.wire.stub_choice import StubOption, choose_stub, stub_options


class SolvedStubs:
    """The stubs of one tower, for an owner who wants `target_ohms` at the feed."""

    def __init__(self, tower: Tower, target_ohms: float) -> None:
        self._antenna = antenna_of(tower)
        self._target_ohms = target_ohms

    @cached_property
    def options(self) -> tuple[StubOption, ...]:
        """Each stub that gives the target, with its field and its band."""
        return stub_options(self._antenna, self._target_ohms)

    @cached_property
    def chosen(self) -> Stub | None:
        """The best of the options, or None if none has a positive reactance."""
        return choose_stub(self._antenna, self._target_ohms)

    def has_resonant_wires(self, stub_ft: float) -> bool:
        """Return whether the wires above a stub here would be near resonance."""
        return resonant_wires(self._antenna, stub_ft) is not None

    def metal_share_at(self, stub_ft: float) -> float:
        """Return the share of the power that heats the mast and the wires, with the stub here."""
        return solve(self._antenna, stub_ft).metal_share

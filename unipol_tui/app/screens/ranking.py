"""The ranked list of networks, to choose one from."""

from collections.abc import Callable

from unipol_engine import NetworkSpec, SidebandLoad, best_networks
from unipol_engine.network.search import BUILDABLE_OHMS
from unipol_tui.app.screens.dialogs import Dialog
from unipol_tui.design.network_notes import CANDIDATE_HEADING, candidate_line


def ranking_dialog(
    load: SidebandLoad, resistance_ohms: float, use: Callable[[NetworkSpec], None]
) -> Dialog:
    candidates = best_networks(load, resistance_ohms)
    sizes = "every part from {:g} to {:g} ohms".format(*BUILDABLE_OHMS)
    intro = f"With {sizes}." if candidates[0].buildable else f"None has {sizes}."
    return Dialog(
        "Best networks, by worst sideband VSWR",
        f"{intro} hi/lo is the balance of power.\n\n    {CANDIDATE_HEADING}",
        lambda rank: use(candidates[int(rank) - 1].network.spec),
        choices=[(str(n), f"{n:<3}{candidate_line(c)}") for n, c in enumerate(candidates, 1)],
    )

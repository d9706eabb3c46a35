"""The question that is asked when quitting would lose work."""

from collections.abc import Sequence

from unipol_tui.app.desk import Desk
from unipol_tui.app.screens.dialog import Dialog, Query
from unipol_tui.quantities import printable


class QuitDialog(Dialog[bool], inherit_bindings=False):
    """Asks whether to quit, when that would lose the designs of these names."""

    BINDINGS = Dialog.BINDINGS

    def __init__(self, desk: Desk, names: Sequence[str]) -> None:
        listed = ", ".join(f'"{printable(name)}"' for name in names)
        text = (
            f"Quitting would lose {listed}: no copy could be kept for the next start. "
            "To save a design on another disk, press s in the workbench."
        )
        if list(names) != [desk.history.design.name]:
            text += " There, u goes back to an earlier one."
        choices = (("n", "n  No, stay"), ("y", "y  Yes, quit and lose it"))
        super().__init__(Query("Quit?", text, lambda reply: reply == "y", choices=choices))

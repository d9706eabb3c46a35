"""F1: help for where the user is, the keys, and what the app claims."""

from textual.binding import Binding

from unipol_tui.app.screens.base import command_name, key, key_names
from unipol_tui.app.screens.pager import PAGER_KEYS, Pager
from unipol_tui.app.widgets.prose import notes_content
from unipol_tui.render.findings import Note

_EVERYWHERE = (("Ctrl+P", "Search all commands, themes included"), ("Ctrl+Q, Ctrl+C", "Quit"))
_ABOUT = [
    Note(
        "What this is",
        "A folded unipole is a grounded tower fed through skirt wires, called folds. UNIPOL "
        "finds where to short the folds to the tower (the stub) and the impedance that results; "
        "SBNET designs the network that matches it. Both are rebuilt from the runs printed in "
        'John H. Mullaney\'s "Update on the Folded Unipole" (1985). The source is not available.',
    ),
    Note(
        "Reconstructed",
        "The paper does not show these, so they are our reading of it:\n"
        "- column spacing and blank lines, and all messages\n"
        "- the prompts behind UNIPOL's choices 1 and 3, and what follows a table\n"
        "- the stub search's rules, which are inferred from its results\n"
        "- SBNET's modes 0, 1, 3, 4 and 5, its scan rule and its SB FFS formula\n"
        "- SBNET's prompts for chosen phases and for C4\n"
        "- UNIPOL's arithmetic: 24 bits and its ties are proved, its polynomials only compatible\n"
        "The notes, the corrected and full-wave models and the whole workbench are new.",
    ),
    Note(
        "How far to trust it",
        "No model foretells a real tower closely: on simulated towers the 1985 one puts the stub "
        "tens of feet out. The full-wave one does better if it is told of the taper, guys and "
        "beams. Leave the stub movable, take a reading, and let the workbench's Tune step fit it. "
        "No real tower has confirmed that fit, a split skirt or a detuning, and no unit has been "
        "built from the ratings. docs/accuracy.md has the figures.",
    ),
]


class HelpScreen(Pager):
    """The help for another screen, made from that screen's notes and bindings."""

    HEADING = "Help"
    BINDINGS = [
        key("f1,question_mark,q", "app.back", "Close", "Close the help", show=False),
        *PAGER_KEYS,
    ]

    def __init__(self, notes: list[Note], bindings: list[Binding]) -> None:
        rows = [(key_names(binding), command_name(binding)) for binding in bindings]
        keys = "\n".join(f"{names:<16} {text}" for names, text in (*rows, *_EVERYWHERE))
        super().__init__(notes_content([*notes, Note("Keys", keys), *_ABOUT]))

    def on_mount(self) -> None:
        self.say("Up, Down, PgUp and PgDn scroll.")

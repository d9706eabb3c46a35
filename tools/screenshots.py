"""Photograph the running app for the README and the manual."""

from pathlib import Path
from tempfile import TemporaryDirectory

from tools.photograph import photograph
from tools.terminal import Terminal, user_environment
from unipol_tui.paper.runs import paper_runs

FOLDER = Path(__file__).parent.parent / "docs" / "images"
FIGURE_6 = "".join(f"{answer}\r" for answer in paper_runs()[0].answers[:8])
# Name, terminal size, keys from the main menu, and text that shows it has arrived.
SHOTS = (
    ("workbench", (140, 45), "ww1", "FCC"),
    ("unipol", (80, 24), f"t1{FIGURE_6}", "SPECIFY"),
)


def main() -> None:
    FOLDER.mkdir(exist_ok=True)
    for name, size, keys, sign in SHOTS:
        with (
            TemporaryDirectory() as home,
            Terminal(["unipol"], user_environment(Path(home)), size) as terminal,
        ):
            terminal.wait_for("Workbench")
            terminal.send(keys)
            terminal.settle(1)
            terminal.wait_for(sign)
            photograph(terminal.screen).save(FOLDER / f"{name}.png", optimize=True)


if __name__ == "__main__":
    main()

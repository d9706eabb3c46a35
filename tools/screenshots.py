"""Photograph the running app for the README and the guide."""

import shutil
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from tools.photograph import photograph
from tools.terminal import DOWN, Terminal, user_environment
from unipol_tui.paper.runs import paper_runs

ROOT = Path(__file__).parent.parent
FOLDER = ROOT / "docs" / "images"
SMALL = (80, 24)
LARGE = (140, 45)


class Shot(NamedTuple):
    """One picture: the keys to press from the main menu, and words that show it is ready."""

    name: str
    size: tuple[int, int]
    keys: str
    ready_words: str


_FIGURE_6 = "".join(f"{answer}\r" for answer in paper_runs()[0].answers[:8])
_KIT = f"ww11240{DOWN}190{DOWN * 2}24{DOWN}6{DOWN}#4{DOWN}36\r"
_READ = f"{_KIT}g1220 45.2 +j90.1 at 95.1 up\r1240 43.5 +j96.3\r1260 42.2 +j102.2\r"
_READ_AGAIN = f"{_READ}f1220 50.8 +j91.0\r1240 49.4 +j98.1\r1260 48.4 +j105.0\r"

SHOTS = (
    Shot("unipol", SMALL, f"t1{_FIGURE_6}", "SPECIFY"),
    Shot("workbench", LARGE, "ww1", "FCC"),
    Shot("tune", SMALL, _READ, "Move the stub"),
    Shot("match", SMALL, f"{_READ_AGAIN}g", "efficient"),
    Shot("plan", SMALL, "wosecond-visit.toml\rgg", "Else retune"),
    Shot("split", LARGE, "ww4d", "The field rises"),
    Shot("detune", SMALL, f"ww51240{DOWN}260\rfg600{DOWN}5000\r", "asks for a study"),
)


def take(shot: Shot) -> None:
    """Run the app in a folder of its own, and save its screen as a picture."""
    with TemporaryDirectory() as home:
        shutil.copy(ROOT / "tests" / "cases" / "second-visit.toml", home)
        with Terminal(["unipol"], user_environment(Path(home)), shot.size) as terminal:
            terminal.wait_for("Workbench")
            terminal.send(shot.keys)
            terminal.wait_for(shot.ready_words)
            terminal.settle(3)
            terminal.wait_for(shot.ready_words)
            photograph(terminal.screen).save(FOLDER / f"{shot.name}.png", optimize=True)


def main() -> None:
    FOLDER.mkdir(exist_ok=True)
    for shot in SHOTS:
        take(shot)


if __name__ == "__main__":
    main()

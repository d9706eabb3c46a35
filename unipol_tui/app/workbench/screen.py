"""The workbench's screen: its keys, its footer and its help."""

from dataclasses import replace

from unipol_engine import InputError
from unipol_tui.app.screens.base import HELP_KEY, Action, action_name, do, key, quiet_key
from unipol_tui.app.widgets.key_bar import KeyBar
from unipol_tui.app.widgets.sketch_view import PLOT_HELP
from unipol_tui.app.workbench.steps import FIRST_STEP_KEY, action_of, panel_of, steps_of
from unipol_tui.app.workbench.word_or_keys import WordScreen
from unipol_tui.design.job_kinds import DETUNING, FED_TOWER, Step, job_of
from unipol_tui.render.findings import Note

_ABOUT_AN_ANTENNA = Note(
    "The workbench",
    "Three steps. Tower: describe it, and get a first stub. Tune: enter what a bridge or an "
    "analyser reads, and get the move. Match: the tuning unit, its parts and the report. Choose a "
    "knob with Up and Down. Turn it with Left and Right, or type a number (a unit may follow) or "
    "one of its words, and Enter. None of this is in the paper.",
)
_ABOUT_A_NEIGHBOUR = Note(
    "Detuning a neighbour",
    "Two steps. Neighbour: describe the tower that re-radiates, at the station's frequency, and "
    "press f for its skirt. Detune: give the station's distance and power, for the pattern, the "
    "part's ratings and the report. The paper names this use of a skirt, but does not work it out.",
)
_ABOUT_THE_JOB = {FED_TOWER: _ABOUT_AN_ANTENNA, DETUNING: _ABOUT_A_NEIGHBOUR}
_BACK = key("escape,ctrl+w", do("back"), "Back", "Go back, taking the design along")


class WorkbenchScreen(WordScreen):
    """The workbench. A key bound with `do` is looked up in the steps of the design's job."""

    FILE_ACTIONS = ("save", "measure", "export_nec")
    BINDINGS = [
        HELP_KEY,
        key("g", "step(1)", "Next", "Go on to the next step"),
        quiet_key("G", "step(-1)", "Go back a step"),
        *(
            key(f"f{number}", f"go_to('{step}')", step, f"Go to {step}")
            for number, step in enumerate(FED_TOWER.steps, FIRST_STEP_KEY)
        ),
        key("w", do("new"), "New", "Start a new tower of your own"),
        key(
            "f",
            do("find_stub"),
            "Stub",
            "Find the 50 ohm stub, or a neighbour's skirt; in Tune, move as advised",
        ),
        key("v,tab", "view(1)", "View", "Show the next picture"),
        key(
            "e,ctrl+e", do("notes"), "Notes", "Read this step's notes; in Match, the parts list too"
        ),
        key("a", "more", "Settings", "Show or hide the rare settings"),
        key("c", do("check"), "Check", "Check the three models against one another"),
        key(
            "d",
            do("split"),
            "Split",
            "Split a tall tower's skirt, and tune it for the greatest field",
        ),
        key("m", do("measure"), "Measured", "Add readings from a measured sweep or a table"),
        key(
            "k",
            do("keep"),
            "Keep",
            "Tune: keep the stub, and match what was read. Match: parts as built",
        ),
        key("b", do("best_network"), "Best", "Pick the best network, and go on picking it"),
        key("n", do("rank"), "Networks", "List the networks and choose one"),
        key("i", do("record"), "Record", "Give the station, engineer and method, for the report"),
        key("p", do("report"), "Report", "Read the report, for the rigger and the owner"),
        key("u,ctrl+z", "undo", "Undo", "Undo the last change"),
        key("r,ctrl+y", "redo", "Redo", "Redo what was undone"),
        key("s,ctrl+s", do("save"), "Save", "Save the design"),
        key("o,ctrl+o", do("open"), "Open", "Open a design, or a station of the paper's"),
        key("z", do("zoom"), "Zoom", "Open the plot on show for zooming"),
        key("x", do("export_nec"), "NEC deck", "Save the tower as a NEC deck"),
        key("t", "app.next_theme", "Theme", "Change the colours"),
        _BACK,
        quiet_key("V,shift+tab", "view(-1)", "Show the picture before"),
        quiet_key("up", "select(-1)"),
        quiet_key("down", "select(1)"),
        quiet_key("right", "turn(1)", "Turn the knob up one step"),
        quiet_key("left", "turn(-1)", "Turn it down one step"),
        quiet_key("pageup", "turn(10)", "Up ten steps"),
        quiet_key("pagedown", "turn(-10)", "Down ten steps"),
        quiet_key("enter", "edit", "Edit the knob or the reading"),
        quiet_key("space", do("toggle_reading"), "Leave a reading out, or take it back in"),
        quiet_key("j", do("reverse_x"), "Reverse the sign of a reading's X"),
        quiet_key("h", do("give_hookup"), "Give readings the answers under How was it read"),
        quiet_key("delete", "remove", "Remove a reading or a beam"),
    ]

    def on_mount(self) -> None:
        self.desk.unipol_is_latest = False
        history = self.desk.history
        others = len(history.other_unsaved())
        if others:
            designs_are = "design is" if others == 1 else "designs are"
            self.say(f"{others} other unsaved {designs_are} kept: press o.")
        elif not history.unsaved and not history.file:
            self.say("This is the paper's station. Press w for a tower of your own.")

    def keys(self) -> KeyBar:
        """Return the footer, with the main keys of the step on show."""
        by_action = {action_name(binding.action): binding for binding in self.own_keys()}
        main = [
            replace(by_action[action], description=label)
            for action, label in panel_of(self.step).footer.items()
            if action in by_action
        ]
        self.key_bar.show([HELP_KEY, *main, _BACK])
        return self.key_bar

    def help_notes(self) -> list[Note]:
        knob = self.panel.selected
        text = knob.help(self.bench)
        allowed = knob.allowed(self.bench)
        if allowed:
            text += f"\nAllowed: {allowed}."
        return [Note(knob.label, text), _ABOUT_THE_JOB[job_of(self.design)], PLOT_HELP]

    def find_action(self, name: str) -> Action:
        action = action_of(self.design, self.step, name)
        if action is None:
            subject = job_of(self.design).subject
            raise InputError(f"That key is for {FED_TOWER.subject}. This is {subject}.")
        return action

    def action_go_to(self, step: Step) -> None:
        self.finish_typing()
        self.go_to(step)

    def action_step(self, steps: int) -> None:
        """Go on by this many steps, or back. The first step follows the last."""
        names = steps_of(self.design)
        self.action_go_to(names[(names.index(self.step) + steps) % len(names)])

    def action_undo(self) -> None:
        self.desk.history.undo()
        self.changed("Undone. Press r to redo.")

    def action_redo(self) -> None:
        self.desk.history.redo()
        self.changed("Redone.")

"""The workbench's keys. What each needs is loaded when it is pressed, for a quick start."""

from dataclasses import replace
from pathlib import Path

from unipol_engine import InputError
from unipol_tui.app.screens.base import HELP_KEY, key, quiet_key
from unipol_tui.app.widgets.key_bar import KeyBar
from unipol_tui.app.workbench.steps import ANTENNA_STEPS, Step, plan_of, steps_of
from unipol_tui.app.workbench.word_keys import WordScreen
from unipol_tui.render.findings import Note

_ABOUT = Note(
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
_BACK = key("escape,ctrl+w", "back", "Back", "Go back, taking the design along")


class WorkbenchScreen(WordScreen):
    FILE_ACTIONS = ("save", "measure", "export_nec")
    BINDINGS = [
        HELP_KEY,
        key("g", "step(1)", "Next", "Go on to the next step"),
        quiet_key("G", "step(-1)", "Go back a step"),
        *(
            key(f"f{n}", f"go_to('{step}')", step, f"Go to {step}")
            for n, step in enumerate(ANTENNA_STEPS, 2)
        ),
        key("w", "new", "New", "Start a new tower of your own"),
        key(
            "f",
            "find_stub",
            "Stub",
            "Find the 50 ohm stub, or a neighbour's skirt; in Tune, move as advised",
        ),
        key("v,tab", "view(1)", "View", "Show the next picture"),
        key("e,ctrl+e", "notes", "Notes", "Read this step's notes; in Match, the parts list too"),
        key("a", "more", "Settings", "Show or hide the rare settings"),
        key("c", "check", "Check", "Check the three models against one another"),
        key(
            "d", "split", "Split", "Split a tall tower's skirt, and tune it for the greatest field"
        ),
        key("m", "measure", "Measured", "Add readings from a measured sweep or a table"),
        key(
            "k",
            "keep",
            "Keep",
            "Tune: keep the stub, and match what was read. Match: parts as built",
        ),
        key("b", "best_network", "Best", "Pick the best network, and go on picking it"),
        key("n", "rank", "Networks", "List the networks and choose one"),
        key("i", "record", "Record", "Give the station, engineer and method, for the report"),
        key("p", "report", "Report", "Read the report, for the rigger and the owner"),
        key("u,ctrl+z", "undo", "Undo", "Undo the last change"),
        key("r,ctrl+y", "redo", "Redo", "Redo what was undone"),
        key("s,ctrl+s", "save", "Save", "Save the design"),
        key("o,ctrl+o", "open", "Open", "Open a design, or a station of the paper's"),
        key("z", "zoom", "Zoom", "Open the plot on show for zooming"),
        key("x", "export_nec", "NEC deck", "Save the tower as a NEC deck"),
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
        quiet_key("space", "toggle_reading", "Leave a reading out, or take it back in"),
        quiet_key("j", "reverse_x", "Reverse the sign of a reading's X"),
        quiet_key("h", "give_hookup", "Give readings the answers under How was it read"),
        quiet_key("delete", "remove", "Remove a reading or a beam"),
    ]

    def __init__(self, step: Step = "Tower") -> None:
        super().__init__(step)

    def on_mount(self) -> None:
        self._arrived_with, self.desk.unipol_is_latest = self.design, False
        if others := len(self.desk.history.other_unsaved()):
            self.say(
                f"{others} other unsaved design{' is' if others == 1 else 's are'} kept: press o."
            )
        elif not self.desk.history.unsaved and not self.desk.history.file:
            self.say("This is the paper's station. Press w for a tower of your own.")

    def keys(self) -> KeyBar:
        by_action = {binding.action: binding for binding in self.own_keys()}
        main = [
            replace(by_action[action], description=label)
            for action, label in plan_of(self.step).footer.items()
            if action in by_action
        ]
        self.key_bar.show([HELP_KEY, *main, _BACK])
        return self.key_bar

    def help_notes(self) -> list[Note]:
        from unipol_tui.app.screens.plot import PLOT_HELP

        knob, bench = self.panel.selected, self.bench
        allowed = f"\nAllowed: {knob.allowed(bench)}." if knob.allowed(bench) else ""
        about = _ABOUT_A_NEIGHBOUR if self.design.kind == "neighbour" else _ABOUT
        return [Note(knob.label, knob.help(bench) + allowed), about, PLOT_HELP]

    def action_go_to(self, step: Step) -> None:
        self.finish_typing()
        self.go_to(step)

    def action_step(self, steps: int) -> None:
        names = steps_of(self.design)
        self.action_go_to(names[(names.index(self.step) + steps) % len(names)])

    def action_undo(self) -> None:
        self.desk.history.undo()
        self.changed("Undone. Press r to redo.")

    def action_redo(self) -> None:
        self.desk.history.redo()
        self.changed("Redone.")

    async def action_back(self) -> None:
        tower = self.design.tower
        if tower and tower != self._arrived_with.tower and not tower.beyond_1985:
            from unipol_tui.design.handover import tower_answers

            self.desk.unipol.defaults |= tower_answers(self.design)
            self.desk.state.write_strings("unipol", self.desk.unipol.defaults)
        await self.app.run_action("back")

    def _refuse_for_a_neighbour(self) -> None:
        if self.design.kind == "neighbour":
            raise InputError("That key is for a tower that is fed. This is a neighbour to detune.")

    # Tower

    async def action_new(self) -> None:
        from unipol_tui.app.screens.dialog import ask
        from unipol_tui.app.workbench.queries import new_tower

        def begin(report: str) -> None:
            self.go_to("Tower")
            self.forget_cursors()
            self.changed(report, select="frequency_khz")

        await ask(self, new_tower(self.desk), begin)

    async def action_find_stub(self) -> None:
        from unipol_tui.app.workbench.detune import actions as detune_actions
        from unipol_tui.app.workbench.tower import actions
        from unipol_tui.app.workbench.tune import actions as tune_actions

        if self.design.kind == "neighbour":
            await detune_actions.choose_skirt(self)
        elif self.design.read_stubs_ft and self.step != "Tower":
            await tune_actions.follow_advice(self)
        else:
            await actions.find_stub(self)

    async def action_split(self) -> None:
        from unipol_tui.app.workbench.tower import actions

        self._refuse_for_a_neighbour()
        await actions.split_skirt(self)

    async def action_check(self) -> None:
        from unipol_tui.app.workbench.pages import CheckScreen
        from unipol_tui.results.comparisons import check

        self._refuse_for_a_neighbour()
        tower, design = self.design.described_tower, self.design
        result = await self.work_out(
            lambda _: check(tower, design.stub_ft, design.network.resistance_ohms)
        )
        await self.app.push_screen(CheckScreen(result))

    # Tune

    def action_toggle_reading(self) -> None:
        from unipol_tui.app.workbench.tune import actions as tune_actions

        tune_actions.toggle_reading(self)

    def action_reverse_x(self) -> None:
        from unipol_tui.app.workbench.tune import actions as tune_actions

        tune_actions.reverse_x(self)

    def action_give_hookup(self) -> None:
        from unipol_tui.app.workbench.tune import actions as tune_actions

        tune_actions.give_hookup(self)

    async def action_measure(self) -> None:
        from unipol_tui.app.workbench.tune import actions as tune_actions

        self._refuse_for_a_neighbour()
        await tune_actions.add_file(self)

    async def action_keep(self) -> None:
        from unipol_tui.app.workbench.match import actions as match_actions
        from unipol_tui.app.workbench.tune import actions as tune_actions

        self._refuse_for_a_neighbour()
        if self.step == "Tune":
            tune_actions.keep_stub(self)
        else:
            await match_actions.keep_parts(self)

    # Match

    async def action_best_network(self) -> None:
        from unipol_tui.app.workbench.match import actions as match_actions

        self._refuse_for_a_neighbour()
        await match_actions.pick_best(self)

    async def action_record(self) -> None:
        from unipol_tui.app.workbench.match import actions as match_actions

        await match_actions.edit_record(self)

    async def action_rank(self) -> None:
        from unipol_tui.app.workbench.match import actions as match_actions

        self._refuse_for_a_neighbour()
        await match_actions.choose_network(self)

    async def action_report(self) -> None:
        from unipol_tui.app.workbench.pages import ReportScreen
        from unipol_tui.report import report_text

        derived, text = await self.work_out(lambda derived: (derived, report_text(derived)))
        await self.app.push_screen(ReportScreen(derived, text))

    # Any step

    async def action_notes(self) -> None:
        from unipol_tui.app.screens.pager import NotesScreen
        from unipol_tui.app.workbench.views import VIEWS

        notes = await self.work_out(VIEWS[self.step].notes)
        await self.app.push_screen(NotesScreen(notes, f"Notes: {self.step}"))

    async def action_zoom(self) -> None:
        from unipol_tui.app.screens.plot import PlotScreen
        from unipol_tui.app.workbench.views import chart_to_zoom

        chart = await self.work_out(lambda derived: chart_to_zoom(self.step, self.picture, derived))
        await self.app.push_screen(PlotScreen(chart, self.step))

    async def action_save(self) -> None:
        from unipol_tui.app.screens.dialog import ask
        from unipol_tui.app.screens.save_queries import saved_text
        from unipol_tui.app.workbench.queries import save_design
        from unipol_tui.files.designs import named_for

        def saved(path: Path) -> None:
            history = self.desk.history
            history.saved(named_for(self.design, path, history.file), path)
            self.changed(saved_text(path))

        await ask(self, save_design(self.desk), saved)

    async def action_export_nec(self) -> None:
        from unipol_tui.app.screens.dialog import ask
        from unipol_tui.app.screens.save_queries import save_query, saved_text
        from unipol_tui.files.file_kinds import Kind
        from unipol_tui.files.nec import nec_deck

        self._refuse_for_a_neighbour()
        deck = nec_deck(self.design.described_tower, self.design.stub_ft)
        query = save_query(self.desk, "NEC deck", Kind.NEC_DECK, "tower.nec", lambda _: deck)
        await ask(self, query, lambda path: self.say(saved_text(path)))

    async def action_open(self) -> None:
        from unipol_tui.app.screens.dialog import ask
        from unipol_tui.app.workbench.queries import choose_design

        def opened(report: str) -> None:
            self.forget_cursors()
            self.changed(report)

        await ask(self, choose_design(self.desk), opened)

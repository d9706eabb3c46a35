"""The live workbench: knobs on the left, pictures that follow them on the right."""

from collections.abc import Callable
from dataclasses import replace

from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical
from textual.content import Content
from textual.events import Key, Resize
from textual.geometry import Size

from unipol_engine import InputError, NetworkSpec, best_networks
from unipol_tui.app.screens import design_dialogs
from unipol_tui.app.screens.base import HELP_KEY, KeyScreen, key, quiet_key
from unipol_tui.app.screens.pager import NotesScreen
from unipol_tui.app.screens.plot import PLOT_HELP, PlotScreen
from unipol_tui.app.screens.ranking import ranking_dialog
from unipol_tui.app.widgets.gallery import Gallery
from unipol_tui.app.widgets.knob_panel import KnobPanel
from unipol_tui.app.widgets.prose import Prose
from unipol_tui.app.widgets.readout import brief, readout
from unipol_tui.design import handover as carry
from unipol_tui.design.derived import Derived
from unipol_tui.design.document import Design
from unipol_tui.design.network_notes import network_name
from unipol_tui.design.notes import Note
from unipol_tui.design.tower_notes import stub_for

_OVERVIEW_FROM = Size(130, 40)
_ABOUT = Note(
    "The workbench",
    "Choose a knob with Up and Down. Turn it with Left and Right, or type a number (a unit may "
    "follow) and Enter. The network is designed afresh for every load, so the carrier stays "
    "matched and the sidebands tell you how good the match is. None of this is in the paper; the "
    "pictures stand in for its lost drawings.",
)


class WorkbenchScreen(KeyScreen):
    FILE_ACTIONS = ("save", "measure", "export_nec")
    BINDINGS = [
        HELP_KEY,
        key("v,tab", "view(1)", "View", "Show the next picture"),
        key("f", "find_stub", "Stub", "Find the stub for the input resistance (50 ohms)"),
        key("b", "best_network", "Best", "Pick the best network"),
        key("u,ctrl+z", "undo", "Undo", "Undo the last change"),
        key("s,ctrl+s", "save", "Save", "Save the design"),
        key("o,ctrl+o", "open", "Open", "Open a design or one of the paper's stations"),
        key("c", "check", "Check", "Check the tower with a full-wave solver"),
        key("escape,ctrl+w", "back", "Back", "Go back, taking the design along"),
        key("n", "rank", "Networks", "List the best networks and choose one", show=False),
        key("m", "measure", "Measured", "Lay a measured sweep over the prediction", show=False),
        key("e,ctrl+e", "notes", "Notes", "Read the engineering notes and advice", show=False),
        key("z", "zoom", "Zoom", "Open the plot on show for zooming", show=False),
        key("x", "export_nec", "NEC deck", "Save the tower as a NEC deck", show=False),
        key("r,ctrl+y", "redo", "Redo", "Redo what was undone", show=False),
        key("t", "app.next_theme", "Theme", "Change the colours", show=False),
        quiet_key("V,shift+tab", "view(-1)", "Show the picture before"),
        quiet_key("up", "select(-1)"),
        quiet_key("down", "select(1)"),
        quiet_key("right", "turn(1)", "Turn the knob up one step"),
        quiet_key("left", "turn(-1)", "Turn it down one step"),
        quiet_key("pageup", "turn(10)", "Up ten steps"),
        quiet_key("pagedown", "turn(-10)", "Down ten steps"),
    ]

    def __init__(self, on_leaving: Callable[[], None] | None = None) -> None:
        super().__init__()
        self._on_leaving = on_leaving
        self._arrived_with = self.desk.design
        self._knobs = KnobPanel(self.desk.design)
        self._gallery = Gallery(ascii_only=self.unipol_app.ascii_only)
        self._readout, self._notes = Prose(id="readout"), Prose(id="bench-notes")
        self._redraw_due = False

    def body(self) -> ComposeResult:
        yield self._readout
        with Horizontal(id="bench"):
            yield Vertical(self._knobs, self._notes, id="controls")
            yield self._gallery

    def on_mount(self) -> None:
        self._notes.border_title = " Notes (e) "
        self._fit(self.app.size)
        self._hint()

    def on_resize(self, event: Resize) -> None:
        self._fit(event.size)

    def _fit(self, size: Size) -> None:
        roomy = size.width >= _OVERVIEW_FROM.width and size.height >= _OVERVIEW_FROM.height
        self.set_class(roomy, "roomy")
        self._gallery.fit(roomy=roomy)
        self._redraw_soon()

    def help_notes(self) -> list[Note]:
        knob = self._knobs.selected
        limit = knob.limit
        allowed = ", ".join(knob.choices) or (limit.allowed if limit else "")
        text = knob.meaning + (f"\nAllowed: {allowed}." if allowed else "")
        return [Note(knob.label, text), _ABOUT, PLOT_HELP]

    def _hint(self) -> None:
        knob = self._knobs.selected
        how = "Left/Right" if knob.choices else "Left/Right, or type"
        self.message.show(Content.styled(f"{knob.meaning} ({how})", "$faint"))

    def _redraw_soon(self) -> None:
        """After the keys that are already waiting, so that a held key builds no backlog."""
        if not self._redraw_due:
            self._redraw_due = True
            self.app.call_later(self._redraw)

    def _redraw(self) -> None:
        self._redraw_due = False
        if not self.is_attached:
            return
        derived = Derived(design := self.desk.design)
        self.title_bar.show(f"Workbench  {design.name}", f"{design.model.upper()} model")
        self._readout.show(readout(derived))
        self._gallery.show(derived)
        if self.has_class("roomy"):
            self._notes.show(brief(derived))

    def _changed(self, report: str = "") -> None:
        self._knobs.show(self.desk.design)
        self._redraw_soon()
        if report:
            self.say(report)
        else:
            self._hint()

    def _change(self, design: Design, report: str = "") -> None:
        self.desk.change(design)
        self._changed(report)

    async def take_key(self, event: Key) -> bool:
        """A number starts typing. Until Enter or Esc, letters are then its unit, not commands."""
        knobs = self._knobs
        if not knobs.typing:
            if not (event.is_printable and (event.character or "") in "0123456789.-+\u2212"):
                return False
            self._start_typing()
        if event.key == "escape":
            knobs.typing = False
            self._hint()
        elif not knobs.editor.take_key(event):
            if event.key in ("f1", "question_mark", "ctrl+q", "ctrl+c", "ctrl+d", "ctrl+p"):
                return False
            if knobs.editor.text:
                self._change(knobs.selected.typed(self.desk.design, knobs.editor.text))
            knobs.typing = False
            knobs.refresh()
            return event.key == "enter"
        knobs.refresh_selected()
        return True

    def _start_typing(self) -> None:
        knob = self._knobs.selected
        if knob.choices:
            raise InputError(f"{knob.label} takes no number: turn it with Left and Right.")
        self._knobs.typing = True
        self._knobs.editor.set("")
        self.say("Enter sets it; Esc cancels.")

    def take_paste(self, text: str) -> None:
        if not self._knobs.typing:
            self._start_typing()
        self._knobs.editor.insert(text.strip())
        self._knobs.refresh()

    def action_select(self, rows: int) -> None:
        self._knobs.move(rows)
        self._hint()

    def action_turn(self, steps: int) -> None:
        self._change(self._knobs.selected.turned(self.desk.design, steps))

    def action_view(self, pictures: int) -> None:
        self._gallery.turn(pictures)
        self._redraw_soon()

    def action_undo(self) -> None:
        self.desk.undo()
        self._changed("Undone. Press r to redo.")

    def action_redo(self) -> None:
        self.desk.redo()
        self._changed("Redone.")

    def action_find_stub(self) -> None:
        design = self.desk.design
        stub_ft = stub_for(design.tower, design.network.resistance_ohms, design.model).from_top_ft
        self._change(
            replace(design, stub_ft=stub_ft), f"The stub is {stub_ft:.2f} ft from the top."
        )

    def _use_network(self, spec: NetworkSpec, report: str = "") -> None:
        self._change(replace(self.desk.design, network=spec), report)

    def action_best_network(self) -> None:
        design = self.desk.design
        network, _, buildable = best_networks(Derived(design).load, design.network.resistance_ohms)[
            0
        ]
        caveat = "" if buildable else " Its values are impractical, as are all the others'."
        report = f"Best: {network_name(network)}, {len(network.parts)} parts.{caveat}"
        self._use_network(network.spec, f"{report} Press n for others.")

    async def action_rank(self) -> None:
        design = self.desk.design
        load, resistance_ohms = Derived(design).load, design.network.resistance_ohms
        await self.app.push_screen(ranking_dialog(load, resistance_ohms, self._use_network))

    async def action_notes(self) -> None:
        await self.app.push_screen(NotesScreen(Derived(self.desk.design).notes))

    async def action_zoom(self) -> None:
        picture, design = self._gallery.single, self.desk.design
        if picture is None or picture.chart is None:
            raise InputError("Zoom works on one plot at a time: press v until it is on show.")
        chart = picture.chart(Derived(design))
        await self.app.push_screen(PlotScreen(chart, f"{design.model.upper()} model"))

    async def action_check(self) -> None:
        from unipol_tui.app.screens.check import CheckScreen

        await self.app.push_screen(CheckScreen(self.desk.design))

    async def action_save(self) -> None:
        await self.app.push_screen(design_dialogs.save_design(self.desk, self._changed))

    async def action_export_nec(self) -> None:
        await self.app.push_screen(design_dialogs.save_nec_deck(self.desk, self.say))

    async def action_open(self) -> None:
        await self.app.push_screen(design_dialogs.choose_design(self.desk, self._changed))

    async def action_measure(self) -> None:
        def report(text: str) -> None:
            self._gallery.choose("frequency")
            self._changed(text)

        await self.app.push_screen(design_dialogs.choose_measurement(self.desk, report))

    def action_back(self) -> None:
        self.app.pop_screen()
        if self._on_leaving:
            self._on_leaving()
        elif self.desk.design.tower != self._arrived_with.tower:
            self.desk.unipol.defaults |= carry.tower_answers(self.desk.design)
            self.desk.remember(self.desk.unipol)

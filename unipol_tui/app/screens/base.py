"""What every screen has: a title bar, a message line, footer keys and help."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import ClassVar, Protocol, TypeVar, cast

from textual.app import ComposeResult
from textual.binding import Binding
from textual.content import Content
from textual.events import Key
from textual.screen import Screen
from textual.widget import Widget

from unipol_engine import InputError
from unipol_tui.app.desk import Desk
from unipol_tui.app.slow_work import SlowWork, progress_bar
from unipol_tui.app.widgets.key_bar import KeyBar, Pressed
from unipol_tui.app.widgets.printout_view import PrintoutView
from unipol_tui.app.widgets.prose import WARNING_STYLE, Prose, TitleBar
from unipol_tui.render.findings import Note

Result = TypeVar("Result")
Value = TypeVar("Value")
_KEY_NAMES = {"question_mark": "?", "escape": "Esc", "pageup": "PgUp", "pagedown": "PgDn"}
_KEY_NAMES |= {"plus": "+", "minus": "-", "equals_sign": "="}


def key(keys: str, action: str, label: str, tooltip: str, *, show: bool = True) -> Binding:
    """Priority bindings run in the order typed, even when keys arrive in one burst."""
    return Binding(keys, action, label, show=show, tooltip=tooltip, priority=True)


def quiet_key(keys: str, action: str, tooltip: str = "") -> Binding:
    """Not in the footer or the palette; in the help if it has a tooltip."""
    return key(keys, action, "", tooltip, show=False)


def key_names(binding: Binding) -> str:
    def spelt(name: str) -> str:
        if len(name) == 1:
            return name
        return "+".join(_KEY_NAMES.get(part, part.capitalize()) for part in name.split("+"))

    return ", ".join(map(spelt, binding.key.split(",")))


def command_name(binding: Binding) -> str:
    """The tooltip, with the label in front unless it is already there to be searched for."""
    label, tooltip = binding.description, binding.tooltip
    return tooltip if label.lower() in tooltip.lower() else f"{label}: {tooltip}"


SCROLL_KEYS = [
    quiet_key("pageup", "scroll('page_up')", "Scroll back a page"),
    quiet_key("pagedown", "scroll('page_down')", "Scroll on a page"),
    quiet_key("home", "scroll('home')", "Go to the top"),
    quiet_key("end", "scroll('end')", "Go to the end"),
    quiet_key("shift+left", "scroll('page_left')", "Scroll left, on a narrow terminal"),
    quiet_key("shift+right", "scroll('page_right')", "Scroll right"),
]
LINE_SCROLL_KEYS = [quiet_key("up", "scroll('up')"), quiet_key("down", "scroll('down')")]
HELP_KEY = key("f1,question_mark", "app.help", "Help", "Explain this screen and list its keys")
BACK_KEY = key("escape", "app.back", "Back", "Go back")


class Host(Protocol):
    """What a screen needs of the app."""

    desk: Desk
    slow_work: SlowWork

    def set_theme(self, name: str) -> None: ...

    def workbench(self, *, at_match: bool) -> "KeyScreen[None]": ...


class KeyScreen(Screen[Result], inherit_bindings=False):
    """Nothing takes the focus: the app offers each key to `take_key`, then to the bindings."""

    AUTO_FOCUS = ""
    HEADING: ClassVar[str] = ""
    FILE_ACTIONS: ClassVar[tuple[str, ...]] = ()
    # Whether Ctrl+Q lets this screen's slow work finish, since it may be a save.
    QUIT_WAITS: ClassVar[bool] = False

    def __init__(self) -> None:
        super().__init__()
        self.title_bar = TitleBar(self.HEADING)
        self.message = Prose(id="message")
        self.key_bar = KeyBar()

    @property
    def host(self) -> Host:
        return cast(Host, self.app)

    @property
    def desk(self) -> Desk:
        return self.host.desk

    def compose(self) -> ComposeResult:
        yield self.title_bar
        yield from self.body()
        yield self.message
        yield self.keys()

    def keys(self) -> KeyBar:
        self.key_bar.show([binding for binding in self.own_keys() if binding.show])
        return self.key_bar

    def act(self, action: str) -> None:
        """Through the app's queue, so that a click keeps its place among the keys."""
        self.app.call_later(self.app.run_action, action, self)

    def on_pressed(self, message: Pressed) -> None:
        self.act(message.action)

    def body(self) -> ComposeResult:
        yield from ()

    def help_notes(self) -> list[Note]:
        return []

    def scrolling(self) -> Widget:
        return self

    async def overhear(self, event: Key | None) -> bool:
        """See a key before any screen takes it, even if this one is covered.

        `event` is None for a click or a paste. Return True if the key is used up.
        """
        return False

    async def take_key(self, event: Key) -> bool:
        return False

    def take_paste(self, text: str) -> None:
        """Most screens have nowhere to put it."""

    async def wait_for(self, work: Callable[[], Value], doing: str = "Working") -> Value:
        """Return what slow `work` gives. Later keys wait their turn, and Esc cancels it.

        It runs in a thread, so it must touch no widget. Meanwhile the message line has its bar.
        """
        message = self.message.content

        def show_share(share: float) -> None:
            self.message.show(progress_bar(f"{doing} (Esc cancels)", share))

        try:
            return await self.host.slow_work.run(work, show_share)
        finally:
            self.message.show(message)

    def say(self, text: str) -> None:
        self.message.show(Content.styled(text, "$primary"))

    def complain(self, text: str) -> None:
        self.message.show(Content.styled(f"! {text}", WARNING_STYLE))

    def refuse(self, error: InputError) -> None:
        """Say why something cannot be done, with any lengths in the user's units."""
        self.complain(self.desk.lengths.message(error))

    @contextmanager
    def refusals(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self.refuse(error)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return not (self.desk.kiosk and action in self.FILE_ACTIONS)

    def binds(self, key_name: str) -> bool:
        """Return whether the key is one of this screen's commands."""
        bindings = Binding.make_bindings(self.BINDINGS)
        return any(binding.key == key_name for binding in bindings)

    def own_keys(self) -> Iterator[Binding]:
        for binding in self.BINDINGS:
            if (
                isinstance(binding, Binding)
                and binding.tooltip
                and self.check_action(binding.action, ())
            ):
                yield binding

    def action_scroll(self, where: str) -> None:
        view = self.scrolling()
        if isinstance(view, PrintoutView) and where in ("page_up", "page_down"):
            view.scroll_page(-1 if where == "page_up" else 1)
        else:
            getattr(view, f"scroll_{where}")(animate=False)

"""What every screen has: a title bar, a message line, footer keys and help."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, ClassVar, cast

from textual.app import ComposeResult
from textual.binding import Binding
from textual.content import Content
from textual.events import Key
from textual.screen import Screen
from textual.widget import Widget
from textual.widgets import Footer

from unipol_tui.app.desk import Desk
from unipol_tui.app.widgets.printout_view import PrintoutView
from unipol_tui.app.widgets.prose import WARNING_STYLE, Prose, TitleBar
from unipol_tui.design.notes import Note

if TYPE_CHECKING:
    from unipol_tui.app.app import UnipolApp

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
HELP_KEY = key("f1,question_mark", "help", "Help", "Explain this screen and list its keys")
BACK_KEY = key("escape", "back", "Back", "Go back")


class KeyScreen(Screen[None], inherit_bindings=False):
    """Nothing takes the focus: the app offers each key to `take_key`, then to the bindings."""

    AUTO_FOCUS = ""
    HEADING: ClassVar[str] = ""
    FILE_ACTIONS: ClassVar[tuple[str, ...]] = ()

    def __init__(self) -> None:
        super().__init__()
        self.title_bar = TitleBar(self.HEADING)
        self.message = Prose(id="message")

    @property
    def unipol_app(self) -> "UnipolApp":
        return cast("UnipolApp", self.app)

    @property
    def desk(self) -> Desk:
        return self.unipol_app.desk

    def compose(self) -> ComposeResult:
        yield self.title_bar
        yield from self.body()
        yield self.message
        yield Footer(compact=True)

    def body(self) -> ComposeResult:
        yield from ()

    def help_notes(self) -> list[Note]:
        return []

    def scrolling(self) -> Widget:
        return self

    async def take_key(self, event: Key) -> bool:
        return False

    def take_paste(self, text: str) -> None:
        """Most screens have nowhere to put it."""

    def say(self, text: str) -> None:
        self.message.show(Content.styled(text, "$primary"))

    def complain(self, text: str) -> None:
        self.message.show(Content.styled(f"! {text}", WARNING_STYLE))

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return not (self.desk.kiosk and action in self.FILE_ACTIONS)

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

    def action_back(self) -> None:
        self.app.pop_screen()

    async def action_help(self) -> None:
        from unipol_tui.app.screens.help import HelpScreen

        await self.app.push_screen(HelpScreen(self.help_notes(), list(self.own_keys())))

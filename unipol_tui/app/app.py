"""The app: themes, the command palette, and keys delivered in the order they were typed."""

import asyncio
import os
import signal
import sys
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from functools import partial
from importlib import import_module
from typing import Any

from textual import events
from textual.app import App, SystemCommand
from textual.binding import Binding
from textual.dom import DOMNode
from textual.filter import LineFilter, Monochrome
from textual.screen import Screen
from textual.timer import Timer

from unipol_engine import InputError
from unipol_tui.app import terminal
from unipol_tui.app.desk import Desk
from unipol_tui.app.screens.base import KeyScreen, command_name, key_names
from unipol_tui.app.screens.menu import MenuScreen
from unipol_tui.app.widgets.filters import AsciiOnly, Colourless
from unipol_tui.app.widgets.themes import DEFAULT_THEME, THEMES

# Loaded on first use, so that the menu does not wait for them.
_SCREENS = {
    "unipol": "UnipolScreen",
    "sbnet": "SbnetScreen",
    "runs": "RunsScreen",
    "figures": "FiguresScreen",
    "workbench": "WorkbenchScreen",
}


class UnipolApp(App[str]):
    TITLE = "unipol-tui"
    CSS_PATH = "app.tcss"
    ALLOW_SELECT = False
    HORIZONTAL_BREAKPOINTS = [(0, "narrow"), (78, "broad")]
    VERTICAL_BREAKPOINTS = [(0, "low"), (20, "tall")]
    BINDINGS = [
        Binding("ctrl+q,ctrl+c,ctrl+d", "quit", "Quit", show=False, priority=True),
        Binding("ctrl+p", "command_palette", "More", show=False, priority=True),
    ]

    def __init__(
        self,
        desk: Desk,
        start: str = "menu",
        *,
        ascii_only: bool = False,
        colourless: bool = False,
        idle_seconds: float | None = None,
    ) -> None:
        self._own_filters: list[LineFilter] = [AsciiOnly()] if ascii_only else []
        self._own_filters += [Colourless()] if colourless else []
        super().__init__(driver_class=terminal.sturdy_driver())
        self.desk, self.ascii_only = desk, ascii_only
        self._start, self._idle_seconds = start, idle_seconds
        self._idle_timer: Timer | None = None
        self.animation_level = "none"
        for theme in THEMES.values():
            self.register_theme(theme)
        saved = desk.state.read_strings("settings").get("theme", "")
        self.set_reactive(App.theme, saved if saved in THEMES else DEFAULT_THEME)
        self.stylesheet.set_variables(self.get_css_variables())

    def get_default_screen(self) -> Screen[None]:
        return MenuScreen()

    def get_key_display(self, binding: Binding) -> str:
        """Textual's symbol for Enter is missing from many fonts."""
        return "enter" if binding.key == "enter" else super().get_key_display(binding)

    def get_line_filters(self) -> Sequence[LineFilter]:
        kept = (each for each in super().get_line_filters() if not isinstance(each, Monochrome))
        return [*kept, *self._own_filters]

    async def on_mount(self) -> None:
        self.desk.warn = partial(self.notify, severity="warning", timeout=15, markup=False)
        if self._start != "menu":
            await self.action_open(self._start)
        for warning in self.desk.warnings:
            self.desk.warn(warning)
        self._restart_idle_timer()
        if not self.is_headless:
            with suppress(NotImplementedError):  # Windows
                asyncio.get_running_loop().add_signal_handler(signal.SIGTERM, self.exit)

    def _restart_idle_timer(self) -> None:
        if self._idle_timer:
            self._idle_timer.stop()
        if self._idle_seconds:
            self._idle_timer = self.set_timer(
                self._idle_seconds, partial(self.exit, "Closed: no key came for too long.")
            )

    async def on_event(self, event: events.Event) -> None:
        """Typing is handled at once: queued to a widget, a binding could overtake it."""
        if isinstance(event, events.Key | events.Paste) and not event.is_forwarded:
            if self.return_code is not None:  # typed after Quit, when no screen can open
                return None
            self._restart_idle_timer()
            if isinstance(screen := self.screen, KeyScreen):
                try:
                    if isinstance(event, events.Paste):
                        return screen.take_paste(event.text)
                    if await screen.take_key(event):
                        return None
                except InputError as error:
                    return screen.complain(str(error))
        return await super().on_event(event)

    async def run_action(
        self,
        action: Any,
        default_namespace: DOMNode | None = None,
        namespaces: Mapping[str, DOMNode] | None = None,
    ) -> bool:
        """Any action may refuse by raising InputError."""
        try:
            return await super().run_action(action, default_namespace, namespaces)
        except InputError as error:
            shown = (each for each in reversed(self.screen_stack) if isinstance(each, KeyScreen))
            next(shown).complain(str(error))
            return True

    def get_system_commands(self, screen: Screen[Any]) -> Iterable[SystemCommand]:
        """Replaces Textual's, whose screenshot command would let a guest write a file."""
        if isinstance(screen, KeyScreen):
            for binding in screen.own_keys():
                if binding.description and not binding.action.startswith("app.quit"):
                    action = partial(self.run_action, binding.action, screen)
                    yield SystemCommand(command_name(binding), f"Key: {key_names(binding)}", action)
        for name in THEMES:
            yield SystemCommand(
                f"Theme: {name}", "Change the colours", partial(self._set_theme, name)
            )
        yield SystemCommand("Quit", "Leave the app", self.exit)

    def _set_theme(self, name: str) -> None:
        self.theme = name
        self.desk.state.write_strings("settings", {"theme": name})

    def action_next_theme(self) -> None:
        names = list(THEMES)
        self._set_theme(names[(names.index(self.theme) + 1) % len(names)])

    async def action_command_palette(self) -> None:  # type: ignore[override]
        from textual.command import CommandInput, CommandPalette

        if not isinstance(self.screen, CommandPalette):
            await self.push_screen(palette := CommandPalette(placeholder="Search the commands"))
            palette.query_one(CommandInput).cursor_blink = False  # idle must mean silent

    async def action_open(self, name: str) -> None:
        module = import_module(f"unipol_tui.app.screens.{name}")
        await self.push_screen(getattr(module, _SCREENS[name])())


def run_app(desk: Desk, start: str, ascii_only: bool, idle_seconds: float | None) -> int:
    poor_terminal = terminal.needs_ascii(os.environ)
    app = UnipolApp(
        desk,
        start,
        ascii_only=ascii_only or poor_terminal,
        colourless=terminal.needs_no_colour(os.environ),
        idle_seconds=idle_seconds,
    )
    # Mouse reporting is left off on poor terminals, which may not understand it.
    if farewell := app.run(mouse=not poor_terminal):
        print(farewell, file=sys.stderr)
    return app.return_code or 0

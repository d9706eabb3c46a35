"""Green phosphor, amber and fanfold paper, and the inks that pictures take from them."""

from functools import cache

from rich.style import Style
from textual.theme import Theme

from unipol_tui.render.sketch import Ink


def _theme(
    name: str,
    *,
    paper: str,
    band: str,
    faint: str,
    plain: str,
    second: str,
    bright: str,
    warning: str,
    dark: bool,
) -> Theme:
    """Return a theme from the colours of its paper, of the bands across that, and of each Ink."""
    variables = {
        "faint": faint,
        "band": band,
        "border": faint,
        "border-blurred": faint,
        "scrollbar": faint,
        "scrollbar-background": paper,
        "footer-background": band,
        "footer-key-foreground": bright,
        "footer-description-foreground": plain,
    }
    # The palette's highlights carry a text style, which survives NO_COLOR and a VT100.
    for cursor, foreground, background, style in (
        ("block-cursor", paper, plain, "underline"),
        ("block-cursor-blurred", paper, plain, "underline"),
        ("input-cursor", plain, paper, "reverse"),
    ):
        variables[f"{cursor}-foreground"] = foreground
        variables[f"{cursor}-background"] = background
        variables[f"{cursor}-text-style"] = style
    return Theme(
        name=name,
        primary=bright,
        secondary=second,
        accent=bright,
        warning=warning,
        error=warning,
        foreground=plain,
        background=paper,
        surface=band,
        panel=band,
        dark=dark,
        variables=variables,
    )


_GREEN = _theme(
    "green",
    paper="#030a05",
    band="#0a1c10",
    faint="#2a9d53",
    plain="#3fe074",
    second="#6fd8d0",
    bright="#c8ffd8",
    warning="#ffd75f",
    dark=True,
)
_AMBER = _theme(
    "amber",
    paper="#0c0702",
    band="#211505",
    faint="#b57a12",
    plain="#ffb000",
    second="#e8cf9a",
    bright="#fff0c0",
    warning="#ff7a50",
    dark=True,
)
_FANFOLD = _theme(
    "fanfold",
    paper="#faf7ec",
    band="#dfeed9",
    faint="#6f7d6a",
    plain="#2a2a30",
    second="#1c5fa8",
    bright="#000000",
    warning="#b3261e",
    dark=False,
)
THEMES = {theme.name: theme for theme in (_GREEN, _AMBER, _FANFOLD)}
DEFAULT_THEME = "green"


@cache
def inks(theme_name: str) -> dict[Ink, Style]:
    """Return the style of each ink in this theme."""
    theme = THEMES[theme_name]
    return {
        Ink.FAINT: Style(color=theme.variables["faint"]),
        Ink.PLAIN: Style(color=theme.foreground),
        Ink.SECOND: Style(color=theme.secondary),
        Ink.BRIGHT: Style(color=theme.primary, bold=True),
        Ink.WARNING: Style(color=theme.warning, bold=True),
    }

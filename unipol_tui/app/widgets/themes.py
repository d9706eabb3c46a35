"""Green phosphor, amber and fanfold paper, and the inks that pictures take from them."""

from functools import cache

from rich.style import Style
from textual.theme import Theme

from unipol_tui.render.sketch import Ink


def _theme(name: str, paper: str, band: str, inks: tuple[str, ...], *, dark: bool) -> Theme:
    faint, plain, second, bright, warning = inks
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


# fmt: off
THEMES = {theme.name: theme for theme in (
    _theme("green", "#030a05", "#0a1c10", ("#2a9d53", "#3fe074", "#6fd8d0", "#c8ffd8", "#ffd75f"),
           dark=True),
    _theme("amber", "#0c0702", "#211505", ("#b57a12", "#ffb000", "#e8cf9a", "#fff0c0", "#ff7a50"),
           dark=True),
    _theme("fanfold", "#faf7ec", "#dfeed9", ("#6f7d6a", "#2a2a30", "#1c5fa8", "#000000", "#b3261e"),
           dark=False),
)}
# fmt: on
DEFAULT_THEME = "green"


@cache
def inks(theme_name: str) -> dict[Ink, Style]:
    theme = THEMES[theme_name]
    return {
        Ink.FAINT: Style(color=theme.variables["faint"]),
        Ink.PLAIN: Style(color=theme.foreground),
        Ink.SECOND: Style(color=theme.secondary),
        Ink.BRIGHT: Style(color=theme.primary, bold=True),
        Ink.WARNING: Style(color=theme.warning, bold=True),
    }

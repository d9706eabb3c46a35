"""The files of legacy_transcripts/, which ships inside the package."""

import tomllib
from functools import cache
from importlib.resources import files
from typing import Any


def read(name: str) -> str:
    """Return the text of one file."""
    return (files("unipol_tui.legacy_transcripts") / name).read_text(encoding="utf-8")


@cache
def index() -> dict[str, Any]:
    """Return index.toml, which lists the paper's runs and figures with their known differences."""
    return tomllib.loads(read("index.toml"))

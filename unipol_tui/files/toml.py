"""TOML as people edit it: each key is known, and of the right kind."""

import tomllib
from typing import Any

from unipol_engine import InputError
from unipol_tui.quantities import printable, quoted

_KINDS = {
    str: "text in quotes",
    bool: "true or false",
    dict: "a [table]",
    list: "a list",
    float: "a number",
}


def parse_toml(text: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"It is not valid TOML: {printable(str(error))}.") from None


def is_number(value: object) -> bool:
    return type(value) is float or (type(value) is int and abs(value) < 2**63)


def checked(table: object, where: str, kinds: dict[str, type]) -> dict[str, Any]:
    """A misspelt key is refused: ignoring it would silently leave a default in its place."""
    if not isinstance(table, dict):
        raise InputError(f"{where} must be a table.")
    for key, value in table.items():
        if key not in kinds:
            raise InputError(f"{where} has no setting {quoted(key)}. It takes: {', '.join(kinds)}.")
        if not (is_number(value) if kinds[key] is float else isinstance(value, kinds[key])):
            raise InputError(f"{key} must be {_KINDS[kinds[key]]}, not {quoted(str(value))}.")
    return dict(table)

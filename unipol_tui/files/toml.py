"""Reading and writing TOML. People edit it, so each key must be known and of the right kind."""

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
    """Return the document that a text holds, or refuse it with the place of its fault."""
    import tomllib  # a first frame that opens no file need not wait for it

    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"It is not valid TOML: {printable(str(error))}.") from None


def toml_text(document: dict[str, Any], *, multiline_strings: bool = False) -> str:
    """Return a document as TOML."""
    import tomli_w  # the first frame writes nothing, and need not wait for it

    return tomli_w.dumps(document, multiline_strings=multiline_strings)


def is_number(value: object) -> bool:
    """Return whether a value is a float, or an integer that fits one. True is neither."""
    return type(value) is float or (type(value) is int and abs(value) < 2**63)


def _is_of_kind(value: object, kind: type) -> bool:
    if kind is float:
        return is_number(value)
    return isinstance(value, kind)


def checked(table: object, where: str, kinds: dict[str, type]) -> dict[str, Any]:
    """Return a copy of a table whose keys are all in `kinds`, each with a value of that type.

    A misspelt key is refused: ignoring it would silently leave a default in its place. `where`
    names the table, for a refusal.
    """
    if not isinstance(table, dict):
        raise InputError(f"{where} must be a table.")
    for key, value in table.items():
        if key not in kinds:
            raise InputError(f"{where} has no setting {quoted(key)}. It takes: {', '.join(kinds)}.")
        if not _is_of_kind(value, kinds[key]):
            raise InputError(f"{key} must be {_KINDS[kinds[key]]}, not {quoted(str(value))}.")
    return dict(table)

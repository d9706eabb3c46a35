"""The one rule for writing where a user says: a file is replaced only by one of its own kind."""

import os
from pathlib import Path

from unipol_engine import InputError
from unipol_tui.files.file_kinds import Kind, kind_of
from unipol_tui.files.text import about, check_writable, read_ends, write_text


def check_replaceable(path: Path, kind: Kind) -> None:
    """Refuse a name that is taken by anything but an empty file, or a file of this kind."""
    with about(path):
        check_writable(path)
        if not os.path.exists(path):
            return
        text = read_ends(path)
        found = kind_of(text)
        if found is kind or not text.strip():
            return
        what = f"not {kind.what}" if found is None else f"{found.what}, not {kind.what}"
        raise InputError(f"It is {what}, and was left as it is. Choose another name.")


def save_text(path: Path, text: str, kind: Kind) -> None:
    """Write a file of this kind, unless that would replace one of another kind."""
    check_replaceable(path, kind)
    write_text(path, text)

"""Text files as people save them, and writes that never leave half a file."""

import codecs
import errno
import os
import stat
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TypeVar

from unipol_engine import InputError
from unipol_tui.progress import begin_changes
from unipol_tui.quantities import printable

Value = TypeVar("Value")
MEGABYTE = 1_000_000
# Known by identity, so that a file of this name is still a file.
STANDARD_INPUT = Path("standard input")
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# How some files that are not text begin, and what to say of each.
_NOT_TEXT = (
    (b"PK\x03\x04", "It is a spreadsheet or a zip archive, not a text file. Save it as CSV."),
    (b"\xd0\xcf\x11\xe0", "It is a spreadsheet or a document, not a text file. Save it as CSV."),
    (b"%PDF-", "It is a PDF, not a text file."),
    (b"\x89PNG", "It is a picture, not a text file."),
    (b"\xff\xd8\xff", "It is a picture, not a text file."),
)
# What a network share or a memory stick says to something that it cannot do.
_NOT_OFFERED = (errno.ENOSYS, errno.ENOTSUP, errno.EOPNOTSUPP, errno.EINVAL, errno.EPERM)
_ANY_WRITE = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH
_END_BYTES = 200_000
_RETRY_SECONDS = 0.002
# Only Windows refuses a file because another program has it open.
_BUSY_WAIT_SECONDS = 2.0 if sys.platform == "win32" else 0.0


def encoding_of(start: bytes) -> str:
    """Return a file's encoding, from a byte-order mark or the zero bytes of UTF-16."""
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding
    if len(start) >= 2 and start[:2].count(0) == 1:
        return "utf-16-be" if start[0] == 0 else "utf-16-le"
    return "utf-8-sig"


def user_path(text: str) -> Path:
    """Return the path that a user typed, with "~" for the home folder."""
    if sys.platform == "win32":  # its "Copy as path" adds quotes, which no name there can hold
        text = text.strip('"')
    if not text or "\0" in text:
        raise InputError("Give the name of a file.")
    return Path(os.path.expanduser(text))


def input_path(text: str) -> Path:
    """Return the path of a file to read, given on the command line, where "-" is standard input."""
    return STANDARD_INPUT if text == "-" else user_path(text)


@contextmanager
def about(path: Path) -> Iterator[None]:
    """Put the file's name in front of whatever goes wrong inside."""
    try:
        yield
    except FileNotFoundError:  # which Windows words in several ways
        raise InputError(f"{printable(str(path))}: No such file or directory.") from None
    except OSError as error:
        raise InputError(f"{printable(str(path))}: {error.strerror or error}.") from None
    except InputError as error:
        error.put_in_front(f"{printable(str(path))}: ")
        raise


def when_free(use_file: Callable[[], Value]) -> Value:
    """Return what `use_file` returns, having waited briefly if the file is busy.

    Windows denies access to a file that is being replaced, and will not replace, rename or remove
    one that is open. Another copy of the app, a virus scanner or a backup holds it only a moment.
    """
    deadline = time.monotonic() + _BUSY_WAIT_SECONDS
    while True:
        try:
            return use_file()
        except PermissionError:
            if time.monotonic() >= deadline:
                raise
            time.sleep(_RETRY_SECONDS)


def _read_bytes(path: Path, count: int) -> bytes:
    """Return up to `count` bytes of an ordinary file, or of standard input."""
    if path is STANDARD_INPUT:
        if sys.stdin is None or sys.stdin.closed:
            raise InputError("It is closed.")
        data = sys.stdin.buffer.read(count)
        if not data:
            raise InputError("It is empty, or has been read already.")
        return data
    mode = when_free(path.stat).st_mode
    if stat.S_ISDIR(mode):
        raise InputError("This is a folder, not an ordinary file.")
    if not stat.S_ISREG(mode):  # a device or a pipe could keep the app waiting for ever
        raise InputError("This is not an ordinary file.")
    with when_free(lambda: path.open("rb")) as file:
        return file.read(count)


def read_ends(path: Path) -> str:
    """Return the start and the end of any ordinary file, which are enough to tell its kind."""
    with when_free(lambda: path.open("rb")) as file:
        data = file.read(_END_BYTES)
        size = file.seek(0, os.SEEK_END)
        file.seek(max(len(data), size - _END_BYTES))
        data += file.read()
    text = data.decode(encoding_of(data), errors="replace")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def read_text(path: Path, most_megabytes: int) -> str:
    """Return a file's text, from any encoding, with "\\n" line ends. Call it inside `about`."""
    most_bytes = most_megabytes * MEGABYTE
    data = _read_bytes(path, most_bytes + 1)
    if len(data) > most_bytes:
        raise InputError(f"The file is over the limit of {most_megabytes} MB.")
    for start, refusal in _NOT_TEXT:
        if data.startswith(start):
            raise InputError(refusal)
    encoding = encoding_of(data)
    if encoding != "utf-8-sig":
        with suppress(UnicodeDecodeError):
            data = data.decode(encoding).encode()
    if b"\0" in data:
        raise InputError("This is not a text file. From a spreadsheet, save as CSV.")
    # Tidied as bytes: one emoji makes every copy of the decoded text four times the size.
    data = data.replace(b"\r\n", b"\n")
    data = data.replace(b"\r", b"\n").rstrip(b"\x1a")
    data = data.removeprefix(codecs.BOM_UTF8).removeprefix(codecs.BOM_UTF8)
    with suppress(UnicodeDecodeError):
        return data.decode().lstrip("\ufeff")
    # Numbers are ASCII in every code page, so a wrong guess can only touch a name or comment.
    return data.decode("cp1252", errors="replace")


@contextmanager
def _if_offered() -> Iterator[None]:
    """Pass over a step that this file system does not offer. Any other failure is raised."""
    try:
        yield
    except OSError as error:
        if error.errno not in _NOT_OFFERED:
            raise


def _mode_to_keep(target: Path) -> int | None:
    """Return the permissions of a file that may be replaced, or None if there is none yet."""
    try:
        mode = when_free(target.stat).st_mode
    except FileNotFoundError:
        return None
    if not stat.S_ISREG(mode):
        raise InputError("That name is taken by a folder or a device. Choose another.")
    # Renaming over a file needs no leave to write it, and root has leave to write anything.
    if not mode & _ANY_WRITE or not os.access(target, os.W_OK):
        raise InputError("It is read-only, and was left as it is. Choose another name.")
    return stat.S_IMODE(mode)


def check_writable(path: Path) -> None:
    """Refuse a name that `write_text` is sure to refuse. Call it inside `about`."""
    target = Path(os.path.realpath(path))
    if _mode_to_keep(target) is None:
        target.parent.stat()  # raises if there is no such folder


def _replace(target: Path, draft: Path) -> None:
    """Put the draft in the place of the target, in one step."""
    try:
        when_free(lambda: draft.replace(target))
    except PermissionError:
        if not _BUSY_WAIT_SECONDS:
            raise
        raise InputError(
            "Another program has it open, or it is protected. Close it, or choose another name."
        ) from None


def write_text(path: Path, text: str, *, durable: bool = True) -> None:
    """Write a file, or replace it in one step. A read-only file is refused.

    `durable` waits for the disk, against a power cut.
    """
    begin_changes()
    with about(path):
        target = Path(os.path.realpath(path))
        mode = _mode_to_keep(target)
        draft = target.parent / f".unipol-{os.urandom(6).hex()}.tmp"
        try:
            with draft.open("x", encoding="utf-8", errors="replace", newline="\n") as file:
                file.write(text)
                if durable:
                    file.flush()
                    with _if_offered():
                        os.fsync(file.fileno())
            if mode is not None:
                with _if_offered():
                    draft.chmod(mode)
            _replace(target, draft)
        except BaseException:
            with suppress(OSError):
                when_free(draft.unlink)
            raise

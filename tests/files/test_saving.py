"""Saving on awkward file systems: read-only files, and no locks, modes or syncing."""

import errno
import os
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import filelock
import pytest

from tests.support import needs_unix
from unipol_engine import InputError
from unipol_tui.design.document import Document
from unipol_tui.design.examples import EXAMPLES
from unipol_tui.files.state import State
from unipol_tui.files.text import about, read_text, write_text


def failing(number):
    def fail(*_, **__):
        raise OSError(number, os.strerror(number))

    return fail


@pytest.mark.parametrize("name", ["mine.toml", pytest.param("link.toml", marks=needs_unix)])
def test_a_read_only_file_is_left_alone(name):
    Path("mine.toml").write_text("old")
    Path("mine.toml").chmod(0o444)
    if name == "link.toml":
        Path(name).symlink_to("mine.toml")
    with pytest.raises(InputError, match=f"{name}: It is read-only"):
        write_text(Path(name), "new")
    assert Path("mine.toml").read_text() == "old"
    assert sorted(os.listdir()) == sorted({name, "mine.toml"})


@pytest.mark.parametrize("call", ["fsync", "chmod"])
@pytest.mark.parametrize("number", [errno.ENOSYS, errno.ENOTSUP])
def test_a_file_is_saved_where_it_cannot_be_synced_or_given_a_mode(monkeypatch, call, number):
    Path("mine.toml").write_text("old")
    monkeypatch.setattr(os, call, failing(number))
    write_text(Path("mine.toml"), "new")
    assert Path("mine.toml").read_text() == "new"


def test_a_full_disk_keeps_the_old_file(monkeypatch):
    Path("mine.toml").write_text("old")
    monkeypatch.setattr(os, "fsync", failing(errno.ENOSPC))
    with pytest.raises(InputError, match="No space left"):
        write_text(Path("mine.toml"), "new")
    assert (Path("mine.toml").read_text(), os.listdir()) == ("old", ["mine.toml"])


@pytest.mark.parametrize(
    ("start", "kind"),
    [(b"PK\3\4\0", "a spreadsheet"), (b"%PDF-1.7\n", "a PDF"), (b"\x89PNG\r\n", "a picture")],
)
def test_a_file_that_is_not_text_is_named(start, kind):
    Path("file").write_bytes(start)
    with pytest.raises(InputError, match=f"file: It is {kind}"), about(Path("file")):
        read_text(Path("file"), 1)


@pytest.fixture(params=["ENOLCK", "ENOSYS", "ENOTSUP", "an older filelock"])
def no_locks(request, monkeypatch):
    if request.param == "an older filelock":  # its word for ENOSYS

        def refuse(*_, **__):
            raise NotImplementedError

        monkeypatch.setattr(filelock.FileLock, "acquire", refuse)
    else:
        fcntl = pytest.importorskip("fcntl", reason="needs Unix's file locks")
        monkeypatch.setattr(fcntl, "flock", failing(getattr(errno, request.param)))


def work(stub_ft):
    return Document(replace(EXAMPLES["paper-730"], stub_ft=stub_ft), "", "work")


def edit(state, before, stub_ft):
    state.claim(before)
    after = replace(before, design=work(stub_ft).design)
    state.write_document(after, unsaved=True)
    return after


def unsaved_stubs(folder):
    return sorted(kept.document.design.stub_ft for kept in State(folder, print).read_unsaved())


def test_with_no_locks_work_is_kept_once_and_can_be_discarded(tmp_path, no_locks):
    document = work(5)
    for stub_ft in (10, 20, 30):
        state = State(tmp_path, pytest.fail)
        edit(state, document, stub_ft)
        document = state.read_last().document
        state.close()
    assert unsaved_stubs(tmp_path) == [30]
    state.discard(document)
    state.close()
    assert not list((tmp_path / "unsaved").iterdir())


def test_with_no_locks_two_copies_keep_both_their_edits(tmp_path, no_locks):
    first = State(tmp_path, pytest.fail)
    second = State(tmp_path, pytest.fail)
    shared = edit(first, work(5), 50)
    edit(second, shared, 222)
    edit(first, shared, 111)
    assert unsaved_stubs(tmp_path) == [111, 222]
    first.close()
    second.close()


def test_with_no_locks_the_work_of_a_killed_copy_can_be_discarded(tmp_path, monkeypatch):
    fcntl = pytest.importorskip("fcntl", reason="needs Unix's file locks")
    script = (
        "import errno, fcntl, os, sys; from tests.files.test_saving import *;"
        "fcntl.flock = failing(errno.ENOSYS);"
        "edit(state := State(Path(sys.argv[1]), print), work(5), 10); os._exit(0)"
    )
    root = Path(__file__).parents[2]
    killed = subprocess.run([sys.executable, "-c", script, tmp_path], cwd=root, capture_output=True)
    assert (killed.stderr, unsaved_stubs(tmp_path)) == (b"", [10])
    monkeypatch.setattr(fcntl, "flock", failing(errno.ENOSYS))
    state = State(tmp_path, pytest.fail)
    state.discard(work(10))
    state.close()
    assert unsaved_stubs(tmp_path) == []

"""Real OpenSSH on loopback, with throwaway keys and configuration."""

import getpass
import os
import shlex
import shutil
import socket
import subprocess
import time
from pathlib import Path

import pytest

from tests.support import FIGURE_6, enter, new_app, shown
from tools.terminal import BIN, Terminal, user_environment
from unipol_tui.paper.runs import paper_runs

SSHD = "/usr/sbin/sshd"
RUN = paper_runs()[0]


@pytest.fixture
def home(tmp_path):
    (tmp_path / "home").mkdir()
    return tmp_path / "home"


@pytest.fixture
def serve(tmp_path, home):
    """Starts sshd with a forced command, and returns the ssh command that reaches it."""
    if os.name != "posix":
        pytest.skip("needs a Unix terminal")
    if not (os.path.exists(SSHD) and shutil.which("ssh")) and not os.getenv("CI"):
        pytest.skip("needs OpenSSH's sshd and ssh (Debian: openssh-server)")
    servers = []

    def serve(options):
        for name in ("host", "guest"):
            subprocess.run(["ssh-keygen", "-qt", "ed25519", "-N", "", "-f", name], check=True)
        if os.geteuid() == 0:
            Path("/run/sshd").mkdir(exist_ok=True)  # as root, sshd will not start without it
        with socket.create_server(("127.0.0.1", 0)) as probe:
            port = probe.getsockname()[1]
        folder = shlex.quote(str(home))
        unipol = shlex.quote(str(BIN / "unipol"))
        pam = "yes" if os.geteuid() == 0 else "no"  # only PAM lets in a root with no password
        Path("sshd_config").write_text(
            f"ListenAddress 127.0.0.1:{port}\nHostKey {tmp_path}/host\nPidFile none\n"
            f"AuthorizedKeysFile {tmp_path}/guest.pub\nStrictModes no\nUsePAM {pam}\n"
            "AuthenticationMethods publickey\nDisableForwarding yes\nPermitUserRC no\n"
            f"PrintLastLog no\nSetEnv LANG=C.UTF-8 HOME={home} UNIPOL_STATE={home}/state\n"
            f"ForceCommand cd {folder} && exec {unipol} {options}\n"
        )
        log = tmp_path / "sshd.log"
        servers.append(subprocess.Popen([SSHD, "-D", "-f", tmp_path / "sshd_config", "-E", log]))
        while not (log.exists() and "listening" in log.read_text()):
            assert servers[-1].poll() is None, log.read_text()
            time.sleep(0.05)
        Path("known").write_text(f"[127.0.0.1]:{port} {Path('host.pub').read_text()}")
        settings = ("BatchMode=yes", "IdentitiesOnly=yes", f"UserKnownHostsFile={tmp_path}/known")
        return [
            *("ssh", "-F", "none", "-i", f"{tmp_path}/guest", "-p", str(port)),
            *(f"-o{setting}" for setting in settings),
            *("-l", getpass.getuser(), "127.0.0.1"),
        ]

    yield serve
    for server in servers:
        server.terminate()
        server.wait()


def piped(ssh, answers, *remote):
    text = "".join(f"{answer}\n" for answer in answers)
    return subprocess.run([*ssh, "-T", *remote], input=text, capture_output=True, text=True)


def test_figure_6_in_the_app(serve, home):
    with Terminal([*serve(""), "-t"], user_environment(home), (80, 80)) as terminal:
        terminal.wait_for("Workbench")
        terminal.send("1" + "".join(f"{answer}\r" for answer in RUN.answers))
        terminal.wait_until(lambda: RUN.compare(terminal.text.splitlines()[1:]).passed)
        terminal.send("\x11")
        assert terminal.wait_for_exit() == 0
    assert (home / "state/unipol.toml").exists()


def test_figure_6_without_a_terminal(serve):
    done = piped(serve(""), RUN.answers)
    assert done.returncode == 0
    assert RUN.compare(done.stdout.splitlines()).passed


def test_a_guests_command_is_not_run(serve, home):
    ssh = serve("--kiosk")
    done = piped(ssh, RUN.answers, "touch made")
    assert RUN.compare(done.stdout.splitlines()).passed
    assert "SIDEBAND NETWORK ANALYZER" in piped(ssh, [], "sbnet").stdout
    assert list(home.iterdir()) == []


def test_a_guest_touches_no_files_and_shares_no_state(serve, home):
    state = home / "state/settings.toml"
    state.parent.mkdir(parents=True)
    state.write_text("damaged, so reading it would move it aside")
    before = set(home.rglob("*"))
    ssh = [*serve("--kiosk"), "-t"]
    with Terminal(ssh, user_environment(home)) as terminal:
        terminal.wait_for("guest")
        terminal.send("t1" + "2\r44\r" + "\r".join(FIGURE_6[2:]) + "\r\x13\x17sxmo")
        terminal.wait_for("Open an example")
        with Terminal(ssh, user_environment(home)) as other:
            other.wait_for("guest")
            other.send("w")
            other.wait_for("50.1 + j121.8")
    assert set(home.rglob("*")) == before


@pytest.mark.parametrize("flag", ["-t", "-T"])
def test_an_idle_guest_is_sent_away(serve, home, flag):
    with Terminal([*serve("--kiosk --idle 1"), flag], user_environment(home)) as terminal:
        assert terminal.wait_for_exit() == 0
        assert b"came for too long" in terminal.output


@pytest.mark.parametrize("start", ["menu", "unipol", "sbnet", "figures", "workbench"])
async def test_a_guests_palette_has_no_file_commands(start):
    async with new_app(start, kiosk=True).run_test() as pilot:
        app = pilot.app
        titles = " ".join(each.title for each in app.get_system_commands(app.screen)).lower()
        assert "theme: amber" in titles
        assert not any(word in titles for word in ("save", "screenshot", "measured"))


async def test_a_guest_cannot_type_a_file_name():
    Path("paper-730").write_text("a file with an example's name")
    async with new_app("workbench", kiosk=True).run_test() as pilot:
        await pilot.press("o")
        await enter(pilot, "secret.toml")
        assert "Opened paper-730" in await shown(pilot)

"""The faults of a stock Textual app that ours works around.

When one of these fails after an upgrade, Textual has mended it, and our workaround can go.
"""

import sys
import time

import pytest

from tests.support import needs_unix
from tools.terminal import Terminal, user_environment

pytestmark = needs_unix

STOCK_APP = """
from textual.app import App
from textual.widgets import Input, Static
class Stock(App):
    def compose(self):
        yield Input(placeholder="ready")
        yield Static()
    def on_input_submitted(self, event):
        self.query_one(Static).update(event.value)
Stock().run()
"""


@pytest.fixture
def stock(tmp_path):
    environment = user_environment(tmp_path, LANG="C")
    with Terminal([sys.executable, "-c", STOCK_APP], environment, controlling=False) as terminal:
        terminal.wait_for("ready")
        yield terminal


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_it_spins_when_the_connection_drops(stock):
    before_s = stock.cpu_seconds()
    stock.hang_up()
    for _ in range(300):
        if burnt := stock.cpu_seconds() > before_s + 1:
            break
        time.sleep(0.1)
    assert burnt
    assert stock.process.poll() is None


@pytest.mark.parametrize(
    ("keys", "error"), [(b"\xff", b"UnicodeDecodeError"), (b"[/b]\r", b"MarkupError")]
)
def test_typing_can_crash_it(stock, keys, error):
    stock.send(keys)
    stock.wait_for_exit()
    assert error in stock.output


def test_it_sends_unicode_borders_in_the_c_locale(stock):
    assert not stock.output.isascii()

"""Ways to drive the workbench."""

import asyncio

from textual.events import Key

from tests.support import press

LARGE = (140, 45)


def design_of(pilot):
    return pilot.app.desk.history.design


async def has_quit(pilot):
    async with asyncio.timeout(60):
        while pilot.app.return_code is None:
            await asyncio.sleep(0.01)


async def choose(pilot, label):
    panel = pilot.app.screen.panel
    labels = [knob.label for knob in panel.knobs]
    await press(pilot, *["down"] * ((labels.index(label) - panel.index) % len(labels)))


async def happened(event):
    """Return whether a thread's event was set within a minute, while the app runs on."""
    return await asyncio.to_thread(event.wait, 60)


def send(pilot, *keys):
    """Press keys, and do not wait for what they do."""
    for key in keys:
        pilot.app.post_message(Key(key, key if len(key) == 1 else None))

import pytest

from unipol_tui.app.workbench.step_view import StepView


@pytest.fixture
def no_drawing(monkeypatch):
    """Leave out the headline, advice and picture, for a test that does not look at them.

    They are most of a test's time, since they solve the tower and fit it after every change.
    """
    monkeypatch.setattr(StepView, "draw", lambda *_: ())

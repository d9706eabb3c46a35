"""Results of two designs can be worked out at once, as the app's two threads do."""

import threading
from concurrent.futures import ThreadPoolExecutor

from unipol_tui.design.examples import EXAMPLES
from unipol_tui.results.derived import Derived
from unipol_tui.results.tower import Prediction


def test_one_designs_result_does_not_wait_for_anothers(monkeypatch):
    both_at_work = threading.Barrier(2, timeout=10)
    ohms_at = Prediction.ohms_at

    def meet_first(prediction, stub_ft):
        both_at_work.wait()
        return ohms_at(prediction, stub_ft)

    monkeypatch.setattr(Prediction, "ohms_at", meet_first)
    results = [Derived(EXAMPLES[name]) for name in ("paper-730", "paper-1310")]
    with ThreadPoolExecutor(2) as pool:
        ohms = list(pool.map(lambda derived: derived.drive_ohms, results))
    assert round(ohms[0].real, 1) == 50.1
    # Each is kept, or asking again would wait for a partner.
    assert [derived.drive_ohms for derived in results] == ohms

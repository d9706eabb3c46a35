"""Progress goes to whoever is running the work, and to nobody else."""

import threading

from unipol_tui.progress import begin_changes, listening, report_progress


def test_the_innermost_listener_hears_and_only_while_it_listens():
    outer = []
    inner = []
    with listening(outer.append, lambda: outer.append("changes")):
        report_progress(0.1)
        with listening(inner.append):
            report_progress(0.2)
        begin_changes()
    report_progress(0.3)
    begin_changes()
    assert outer == [0.1, "changes"]
    assert inner == [0.2]


def test_another_threads_work_is_not_heard():
    heard = []
    with listening(heard.append):
        thread = threading.Thread(target=report_progress, args=(0.5,))
        thread.start()
        thread.join()
    assert heard == []

"""Tuning a real tower: its readings, the fit to them, and the move that follows.

`tune` is the way in. It takes these steps:

    readings, hookup    what an instrument showed, and through what
    visits              which readings count
    misfit              how far any tower is from them
    candidates          the towers that fit, from `unknowns`, `tower_table` and `model_error`
    fitted_tower        their impedance anywhere, and how sure that is
    move, spacing       where to put the stub, or else the wires
    mistakes, changes   what may have been misread, and what has changed since the last visit
"""

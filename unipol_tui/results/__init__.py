"""What follows from a design. There are no sentences here.

derived  `Derived`, which hands out each job's results
tower    the prediction; with `stubs`, `signal`, `comparisons` and `new_design`
tune     the fit to the readings; with `loads`, the three sweeps that a unit may be matched to
match    the tuning unit; with `skirt`, what it makes the tower bear, and `alternatives`
plan     what to do, in order, and the verdict; with `drawn_stub`, the stub that a report draws
split    a tall tower's split skirt
detune   a neighbour's skirt and part
"""

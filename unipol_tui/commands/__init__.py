"""The command line. Heavy modules load only when a command needs them."""

import atexit
import gc
import os

# Before numpy loads. Our matrices are small, and on a busy machine its threads wait on one another
# for far longer than they work.
for _name in ("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"):
    os.environ.setdefault(_name, "1")

# Loading libraries makes many objects and next to no garbage, so the collector need run only
# seldom, and not at all as the process ends.
gc.set_threshold(200_000)
atexit.register(gc.freeze)

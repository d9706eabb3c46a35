"""The command line. Heavy modules load only when a command needs them."""

import os

# Before numpy loads. Our matrices are small, and on a busy machine its threads wait on one another
# for far longer than they work.
for _name in ("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"):
    os.environ.setdefault(_name, "1")

"""The `gradegraph` command."""

import atexit
import gc

# Starting up and importing a course make many objects and few cycles. At its usual threshold the
# collector takes much of their time, so this comes before the first import.
gc.set_threshold(500_000)
# On exit, it would go through every loaded module once more, only to free what is about to go.
atexit.register(gc.freeze)

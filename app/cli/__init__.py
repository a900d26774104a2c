"""The `gradegraph` command."""

import gc

# Starting up and importing a course make many objects and few cycles. At its usual threshold the
# collector takes much of their time, so this comes before the first import.
gc.set_threshold(500_000)

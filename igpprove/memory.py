"""Python's cycle collector, tuned for a process that belongs to igpprove."""

import gc


def collect_rarely() -> None:
    """A search keeps millions of small tuples and makes few cycles, so most scans find nothing."""
    gc.set_threshold(1_000_000, 20, 100)

"""Child processes, local workers and Dask clusters."""

from igpprove.spelling import pickling  # noqa: F401  # tasks and results hold formulas

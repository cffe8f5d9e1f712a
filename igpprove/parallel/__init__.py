"""Child processes, local workers and Dask clusters."""

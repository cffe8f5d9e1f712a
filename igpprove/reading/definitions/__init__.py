"""Functions that are given by `pieces` or by a `formula`."""

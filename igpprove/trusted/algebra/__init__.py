"""Exact numbers, rational functions and polynomial conditions."""

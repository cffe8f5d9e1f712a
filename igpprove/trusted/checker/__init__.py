"""Checking a certificate with FLINT alone. `checker.py` is the door."""

"""Checking a certificate with FLINT alone."""

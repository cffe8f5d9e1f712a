"""Reasoning on signs alone, and writing it out for the checker. It needs no solver."""

"""Families whose integers or floors have no upper end, and their rewriting into blocks."""

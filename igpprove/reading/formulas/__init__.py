"""Formulas and conditions, as people write and paste them."""

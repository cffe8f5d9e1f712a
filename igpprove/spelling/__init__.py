"""Formulas as people write them: short, and in three notations."""

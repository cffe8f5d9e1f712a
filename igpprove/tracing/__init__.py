"""Traced numbers: from a witness to the cell on which it stays valid."""

"""The file format and the formula language."""

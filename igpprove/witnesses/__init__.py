"""Finding the witness for one function. The kernel checks whatever is found here."""

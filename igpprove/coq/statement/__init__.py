"""What a reader of the file sees: formulas, conditions, the function, and their layout."""

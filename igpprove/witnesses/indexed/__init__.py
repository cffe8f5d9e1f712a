"""Finding the witness for a zigzag at one point, with integer forms for its indices."""

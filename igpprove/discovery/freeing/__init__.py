"""`discover`: from one extreme function to a family."""

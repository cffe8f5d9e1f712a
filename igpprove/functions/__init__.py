"""One exact function: its values, the operations on it, and its cuts."""

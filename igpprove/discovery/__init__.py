"""Finding new functions and families. A folder for each command."""

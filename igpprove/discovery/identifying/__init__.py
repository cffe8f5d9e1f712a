"""`identify`: the known families that contain a function."""

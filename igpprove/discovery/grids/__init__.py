"""`search`: the extreme functions on a grid."""

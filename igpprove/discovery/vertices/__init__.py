"""`vertices`: all extreme functions of a family whose values are affine in some unknowns."""

"""Building the atlas: proved families that hold every extreme function on the coarse grids."""

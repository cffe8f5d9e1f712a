"""What igpprove writes in order to read it again: each format with its limits and upgrades."""

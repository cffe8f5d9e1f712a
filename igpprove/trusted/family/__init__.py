"""What a family means, from plain formulas. This folder is trusted."""

"""`classify`: all extreme functions with few pieces."""

"""One file for each way to answer a question of emptiness."""

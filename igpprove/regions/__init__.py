"""Semialgebraic sets, and the ladder that decides whether they are empty."""

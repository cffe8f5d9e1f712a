"""Plots of cells and of functions."""

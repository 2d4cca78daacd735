"""Workings for the iterative methods."""

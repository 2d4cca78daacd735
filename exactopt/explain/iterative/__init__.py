"""Worked solutions of the iterative methods."""

"""Workings for dynamic programming."""

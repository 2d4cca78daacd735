"""Workings for linear programs."""

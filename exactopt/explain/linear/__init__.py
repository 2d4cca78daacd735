"""Worked solutions of linear programs."""

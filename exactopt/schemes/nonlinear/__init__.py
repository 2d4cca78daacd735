"""Workings for nonlinear programs."""

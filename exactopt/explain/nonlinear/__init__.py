"""Worked solutions of nonlinear programs."""

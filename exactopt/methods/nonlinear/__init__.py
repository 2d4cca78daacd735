"""Nonlinear programming."""

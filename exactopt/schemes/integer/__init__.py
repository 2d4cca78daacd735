"""Workings for integer programs."""

"""Workings for transport and assignment."""

"""Follows a working through the legal moves of a method, and finds its mistakes."""

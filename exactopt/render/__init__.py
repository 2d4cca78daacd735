"""Blocks to a format, one file for each. A renderer knows no method."""

"""Blocks that a page is made of, free of any format or language."""

"""Bytes to models. Text is parsed by the grammar only, and never evaluated."""

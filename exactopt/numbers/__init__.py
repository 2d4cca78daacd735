"""Exact scalars, their signs, and linear algebra on them."""

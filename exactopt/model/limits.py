"""Bounds on input and work, far above classroom use, so that nothing hangs."""

FILE_BYTES = 5_000_000
NESTING = 50
EXPONENT = 1000
DIGITS = 4000
VARIABLES = 2000
PIVOTS = 5000
BASES = 5000
ITERATIONS = 1000
TABLES = 200

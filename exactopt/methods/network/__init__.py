"""Transport and assignment."""

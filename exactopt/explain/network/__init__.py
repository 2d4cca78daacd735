"""Transport and assignment, on the page."""

"""Dynamic programming, on the page."""

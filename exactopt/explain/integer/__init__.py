"""Integer programming, on the page."""

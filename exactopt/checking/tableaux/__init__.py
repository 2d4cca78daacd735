"""Following a working of tableaux."""

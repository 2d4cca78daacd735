"""The mathematics. A method yields typed steps; it prints nothing."""

"""How each method is worked on paper. The modules mirror those of `methods`."""

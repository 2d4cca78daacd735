"""What is said of mistakes, and in templates, for each family of methods."""

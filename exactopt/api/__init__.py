"""The public functions and the objects they return, which tie the other layers together."""

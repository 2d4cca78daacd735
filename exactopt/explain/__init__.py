"""Results to blocks. The folders mirror `methods`."""

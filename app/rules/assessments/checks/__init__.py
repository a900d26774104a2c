"""What makes a well-formed file invalid, or surprising."""

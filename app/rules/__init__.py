"""Pure functions. Nothing here reads a clock, a file or a database."""

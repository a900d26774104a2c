"""Use cases. A write authorizes, validates and saves in one transaction; a read is scoped to a viewer."""

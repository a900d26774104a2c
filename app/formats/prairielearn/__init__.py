"""A PrairieLearn course repository on disk."""

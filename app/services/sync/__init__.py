"""Keeping a linked course in step with Canvas. `runs.py` has the order of the steps."""

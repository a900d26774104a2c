"""Assignments and their overrides."""

"""Assignments, their overrides and each student's dates."""

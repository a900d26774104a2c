"""Rubrics, their associations and their assessments."""

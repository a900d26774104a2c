"""Assessments, their access, student labels and the agenda."""

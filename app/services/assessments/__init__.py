"""Assessments, their access, and student labels."""

"""Submissions, grades, rubric assessments and peer review."""

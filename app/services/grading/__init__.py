"""Submissions, grades, comments, peer review and moderation."""

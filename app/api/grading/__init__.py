"""Submissions, grades, peer review and moderation in GraphQL."""

"""Rubrics and their assessments in GraphQL."""

"""Assignments and overrides in GraphQL."""

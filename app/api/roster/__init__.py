"""Accounts, courses, people and groups in GraphQL."""

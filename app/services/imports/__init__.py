"""Bringing a course bundle into the database."""

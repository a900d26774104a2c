"""Rubrics and where they are used."""

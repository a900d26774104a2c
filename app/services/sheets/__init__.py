"""Rubrics, marks, rosters and grades, in from tables and out to them."""

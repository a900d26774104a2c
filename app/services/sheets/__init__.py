"""Rubrics, marks and rosters, in from tables and out to them."""

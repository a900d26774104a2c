"""The history of dates, overrides, grades and access rules."""

"""Accounts, users, courses, and who is in them."""

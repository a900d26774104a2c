"""Keeping a course in step with Canvas: what to take, what to send, and what to hold back."""

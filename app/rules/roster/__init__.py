"""Who is in a course, and what they may do there."""

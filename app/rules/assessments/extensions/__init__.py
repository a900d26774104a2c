"""Giving students later deadlines or a longer time limit, and changing nothing else for them."""

"""Warnings about a valid file that will not do what its author is likely to have meant."""

"""Subscriptions. Each compares what its viewer can see before and after a write."""

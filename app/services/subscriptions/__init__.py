"""What subscriptions need from the event log: which objects a write may have changed, and for whom."""

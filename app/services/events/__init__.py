"""The event log: storing the events of a write, and following them from any process."""

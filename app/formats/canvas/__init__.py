"""Reading a course over Canvas's REST API."""

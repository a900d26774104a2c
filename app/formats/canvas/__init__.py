"""Reading a course, and writing to it, over Canvas's REST API."""

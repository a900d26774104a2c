"""Tables as people save them, and the kinds of table that we read and write."""

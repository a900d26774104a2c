"""The rules that standing accommodations add to a file. They are worked out, and never stored."""

"""For each kind of thing that is kept in step: its value here, its value in Canvas, and storing it."""

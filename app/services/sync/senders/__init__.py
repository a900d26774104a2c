"""For each kind of thing that is kept in step: the writes that carry its changes to Canvas."""

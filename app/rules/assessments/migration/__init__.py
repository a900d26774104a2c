"""Converting `allowAccess` to `accessControl`, and proving that no student's answer changes."""

"""Real clients against the running demo. They need Node.js, Chromium and the `browser` extra."""

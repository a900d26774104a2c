"""Writing a course as a bundle."""

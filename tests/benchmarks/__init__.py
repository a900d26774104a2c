"""Measurements, outside the test run. docs/performance.md has their commands and figures."""

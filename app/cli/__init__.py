"""The `gradegraph` command."""

"""gradegraph: a GraphQL gateway for course work."""

__version__ = "0.2.0"

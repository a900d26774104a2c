"""gradegraph: a GraphQL gateway for course work."""

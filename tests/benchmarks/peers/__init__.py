"""The same three workloads on the textbook Strawberry stack, Apollo Server and Mercurius."""

"""The GraphQL schema. A resolver receives a light row or a service's value, and holds no rule."""

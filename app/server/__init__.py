"""HTTP: routes, sign-in and health."""

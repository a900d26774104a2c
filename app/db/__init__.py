"""Tables, engines and migrations. SQLite and PostgreSQL behave alike above this layer."""

"""Forms and tables, made from the descriptions of the fields."""

"""The load tests, and how far each method is from them. No bias is stored: each is computed here."""

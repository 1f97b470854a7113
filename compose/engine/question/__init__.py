"""A question about one place of a solved structure: its results, and the steps that led to them."""

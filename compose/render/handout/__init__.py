"""Puts a hand calculation into words: a few numbered steps, each with its reason and a small figure."""

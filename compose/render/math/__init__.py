"""Formulas set in two dimensions."""

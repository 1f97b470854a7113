"""Exact numbers, order facts, linear solving and formulas."""

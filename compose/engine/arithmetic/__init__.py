"""Chooses the numbers to solve in: symbols, exact values, wide floats or plain ones."""

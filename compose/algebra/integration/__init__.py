"""Closed integrals in s. `primitives` tries the rule of each other module, and SymPy's search last."""

"""Numbers as formulas: a tree laid out as a book would, and that tree as text or as SymPy."""

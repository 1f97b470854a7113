"""For a structure too large to compose gap by gap: virtual work, and sparse elimination."""

"""The public classes. Import them from `compose`; this layout is not part of the promise."""

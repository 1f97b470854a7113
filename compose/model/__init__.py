"""The structure as data, and the reader that makes it from a file."""

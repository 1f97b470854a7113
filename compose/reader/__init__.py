"""From a file's text, or the builder's calls, to a checked model; and from a user's words to places on it."""

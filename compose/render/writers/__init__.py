"""One thin writer for each format."""

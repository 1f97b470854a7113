"""TOML as people type it: mending it, saying what is wrong with it, and finding the line of a key."""

"""The steps of a computation: immutable data, no wording."""

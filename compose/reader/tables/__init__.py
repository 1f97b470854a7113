"""The tables of a model file: each is checked, and made into its part of the model."""

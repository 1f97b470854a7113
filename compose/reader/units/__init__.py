"""The units in a model: which words are units, what each belongs to, and whether the dimensions fit."""

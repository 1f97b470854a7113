"""The calculation that a teacher would do by hand: a planned route, worked on a lettered copy of the model."""

"""The checks behind `lint`, by what they look at."""

"""Stage 1: divides each segment into pieces, and lets one piece deform as a cantilever."""

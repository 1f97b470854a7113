"""Stage 6: bends one piece at a time, and carries its tip's movement through the rigid rest."""

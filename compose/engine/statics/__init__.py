"""Stage 4: the forces that equilibrium gives, and the free bodies that show them."""

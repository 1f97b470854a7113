"""Stage 5: the force method, which finds the redundants that close the primary structure's gaps."""

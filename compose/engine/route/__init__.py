"""Stage 2: chooses what to release and where to clamp. Nothing here finds a force or a movement."""

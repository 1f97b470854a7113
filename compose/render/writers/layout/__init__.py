"""Where things go on a page, decided from estimated sizes so that every format can follow it. Sizes are in ems."""

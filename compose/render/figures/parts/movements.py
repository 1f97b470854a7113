"""The pens of deformed shapes."""

from compose.render.figures.scene import MOVED, Pen

BENT = Pen(MOVED, 1.7)  # the shape that a figure is about
DASHED = Pen(MOVED, 0.9, dashed=True)  # one that it is compared with
ASTRAY = Pen("#7f9fc4", 0.8, dashed=True)  # one that crosses it, and must stay in the background
TRAIL = Pen(MOVED, 0.4)  # from where a point was to where it is

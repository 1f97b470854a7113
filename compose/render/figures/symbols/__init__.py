"""The standard symbols. Each is drawn at a point `at`, facing a direction `way`. Sizes are in points."""

from compose.render.figures.symbols.dimensions import dimension_chain
from compose.render.figures.symbols.joints import axial_release, cut, hinge, shear_release
from compose.render.figures.symbols.loads import couple, force, small_couples, spread, straight_arrow
from compose.render.figures.symbols.supports import clamp, coil, guide, pin, rotation_lock, spring

__all__ = [
    "axial_release",
    "clamp",
    "coil",
    "couple",
    "cut",
    "dimension_chain",
    "force",
    "guide",
    "hinge",
    "pin",
    "rotation_lock",
    "shear_release",
    "small_couples",
    "spread",
    "spring",
    "straight_arrow",
]

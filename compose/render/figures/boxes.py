"""How each kind of box in the decomposition graph looks. Its words name its kind, so it reads in greyscale too."""

from typing import NamedTuple


class Look(NamedTuple):
    """In a picture, and for Graphviz."""

    fill: str
    graphviz_shape: str
    line_width: float = 0.6


LOOKS = {
    "structure": Look("#ffffff", "box"),
    "cantilever": Look("#ffffff", "house"),
    "scheme": Look("#f6efd9", "note"),
    "elastic": Look("#dcebfa", "ellipse"),
    "rigid": Look("#fce3c8", "parallelogram"),
    "congruence": Look("#d6eed4", "hexagon"),
    "equation": Look("#eef7ed", "trapezium"),
    "redundant": Look("#ece1f5", "invtrapezium"),
    "force": Look("#f8e0de", "ellipse"),
    "answer": Look("#fff2a8", "doubleoctagon", line_width=1.4),
}

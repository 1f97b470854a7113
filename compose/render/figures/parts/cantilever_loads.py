"""The distributed loads of the catalog's schemes."""

from collections.abc import Sequence

from catalog.schemes import Scheme
from compose.printing.formula import Formula
from compose.render.figures import symbols
from compose.render.figures.canvas import Canvas
from compose.render.figures.scene import LOAD

SPREAD_FORCES = ("across", "along")  # the actions that are drawn as a row of arrows


def share_of_peak(scheme: Scheme, x: float, length: float, exponent: float | None) -> float:
    """The intensity of a distributed scheme at the distance x from the clamp, over its peak."""
    assert scheme.shape
    if exponent is None:
        return scheme.shape(x, length)
    return scheme.shape(x, length, exponent)


def draw_spread_scheme(
    canvas: Canvas, points: Sequence[complex], sizes: list[float], way: complex, *, text: Formula
) -> None:
    """A row of arrows of these lengths. The label stands on the longest, or in the middle if the two ends are alike."""
    tops = symbols.spread(canvas, points, sizes, way, LOAD, lift=0)
    if sizes[0] == sizes[-1]:
        i = len(points) // 2
    else:
        i = sizes.index(max(sizes, key=abs))
    canvas.label(tops[i], tops[i] - points[i], [text], LOAD)

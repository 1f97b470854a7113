"""Where a member is hinged, slides or is cut. `way` runs along the member."""

from compose.render.figures.canvas import Canvas, arc
from compose.render.figures.scene import WHITE, Pen
from compose.render.figures.symbols.axes import Axes

_ERASED = 3  # to each side of the axis: enough to hide the thickest member


def hinge(canvas: Canvas, at: complex, radius: float = 2.1) -> None:
    canvas.line(arc(at, radius), fill=WHITE, closed=True)


def shear_release(canvas: Canvas, at: complex, way: complex) -> None:
    """Two plates that slide on each other."""
    half_gap = 1.8
    axes = Axes(at, way)
    canvas.erase(axes.box(-half_gap, half_gap, _ERASED))
    for x in (-half_gap, half_gap):
        canvas.line(axes.across(x, half=5), Pen(width=1.2))


def axial_release(canvas: Canvas, at: complex, way: complex) -> None:
    """A sleeve, with a gap between its bottom and the member that slides in it."""
    bottom, mouth = -3, 4
    axes = Axes(at, way)
    canvas.erase(axes.box(bottom, 0, _ERASED))
    canvas.line(axes.box(mouth, bottom, half=2.8), Pen(width=1.1))


def cut(canvas: Canvas, at: complex, way: complex, half: float = 2.5) -> None:
    """Two faces, each `half` from the point."""
    axes = Axes(at, way)
    canvas.erase(axes.box(-half, half, half=5))
    for x in (-half, half):
        canvas.line(axes.across(x, half=4))

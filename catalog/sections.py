"""Cross-sections. Heights y are measured from the centroid, towards the segment's +n side."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeAlias

# A length or a power of one, in the caller's arithmetic. The catalog depends on no kind of number.
Size: TypeAlias = Any
Sizes: TypeAlias = dict[str, Any]  # a size for each dimension; a stack's "parts" is a list of (width, height)

# The dimensions that each shape takes.
SHAPES = {
    "rectangle": ("b", "h"),
    "circle": ("d",),
    "tube": ("d", "t"),
    "I": ("b", "h", "tf", "tw"),
    "T": ("b", "h", "tf", "tw"),
    "box": ("b", "h", "tf", "tw"),
    "stack": ("parts",),
}


class Rectangle(NamedTuple):
    """One part of a section. The two webs of a box count as one."""

    width: Size
    height: Size


@dataclass(frozen=True)
class Layer:
    """A rectangle in its place in the section."""

    width: Size
    bottom: Size
    top: Size
    moment_below: Size  # first moment of the area above this layer's bottom

    def first_moment(self, y: Size) -> Size:
        """Of the area above y."""
        return self.moment_below + self.width * (self.bottom**2 - y**2) / 2


@dataclass(frozen=True)
class Section:
    """A shape, its sizes, and the properties that follow from them."""

    shape: str
    sizes: Sizes
    area: Size
    inertia: Size
    shear_area: Size
    below: Size  # from the centroid to the bottom fibre
    above: Size  # and to the top one
    layers: tuple[Layer, ...] = ()  # none for round shapes


def section(shape: str, sizes: Sizes, pi: Size) -> Section:
    if shape in ("circle", "tube"):
        return _round(shape, sizes, pi)
    return _stack(shape, sizes)


def each_size(sizes: Sizes, change: Callable[[Size], Size]) -> Sizes:
    if "parts" in sizes:
        return {"parts": [(change(width), change(height)) for width, height in sizes["parts"]]}
    return {key: change(size) for key, size in sizes.items()}


def parts_of(shape: str, sizes: Sizes) -> list[Rectangle]:
    """The rectangles of a shape that is not round, bottom up."""
    if shape == "stack":
        return [Rectangle(width, height) for width, height in sizes["parts"]]
    b, h = sizes["b"], sizes["h"]
    if shape == "rectangle":
        return [Rectangle(b, h)]
    tf, tw = sizes["tf"], sizes["tw"]
    flange = Rectangle(b, tf)
    if shape == "T":
        return [Rectangle(tw, h - tf), flange]
    if shape == "box":
        return [flange, Rectangle(2 * tw, h - 2 * tf), flange]
    return [flange, Rectangle(tw, h - 2 * tf), flange]


def _stack(shape: str, sizes: Sizes) -> Section:
    parts = parts_of(shape, sizes)
    zero = 0 * parts[0].width
    area = moment_about_base = depth = zero
    for b, h in parts:
        area += b * h
        moment_about_base += b * h * (depth + h / 2)
        depth += h
    below = moment_about_base / area
    layers = _layers(parts, -below, zero)
    inertia = sum(layer.width * (layer.top**3 - layer.bottom**3) / 3 for layer in layers)
    # Jourawski's stress stores V²/(2G·As) per unit length when As = I² / ∫S²/b dy.
    energy = sum(_squared_moment(layer, layer.top) - _squared_moment(layer, layer.bottom) for layer in layers)
    shear_area = inertia**2 / energy
    return Section(shape, sizes, area, inertia, shear_area, below=below, above=depth - below, layers=layers)


def _layers(parts: Sequence[Rectangle], bottom: Size, zero: Size) -> tuple[Layer, ...]:
    """The parts piled up from that height."""
    layers = []
    first_moment = zero  # of the whole section, about its centroid
    for width, height in parts:
        layer = Layer(width, bottom, bottom + height, first_moment)
        layers.append(layer)
        bottom = layer.top
        first_moment = layer.first_moment(layer.top)
    return tuple(layers)


def _squared_moment(layer: Layer, y: Size) -> Size:
    """An antiderivative of S²/b, where S = peak − b·y²/2."""
    b, peak = layer.width, layer.first_moment(0 * y)
    return peak**2 * y / b - peak * y**3 / 3 + b * y**5 / 20


def round_first_moment(sizes: Sizes) -> Size:
    """Of half a circle or tube, about the diameter."""
    return (sizes["d"] ** 3 - _bore(sizes) ** 3) / 12


def _bore(sizes: Sizes) -> Size:
    """The inner diameter, which is zero for a full circle."""
    if "t" in sizes:
        return sizes["d"] - 2 * sizes["t"]
    return 0 * sizes["d"]


def _round(shape: str, sizes: Sizes, pi: Size) -> Section:
    d, bore = sizes["d"], _bore(sizes)
    area = pi * (d**2 - bore**2) / 4
    inertia = pi * (d**4 - bore**4) / 64
    if shape == "circle":
        shear_area = 9 * area / 10  # by the energy of Jourawski's stress, as for a stack
    else:
        # The stress runs along the wall and falls off as a cosine, so its mean square is half its peak's.
        peak = round_first_moment(sizes) / (2 * sizes["t"] * inertia)
        shear_area = 2 / (area * peak**2)
    return Section(shape, sizes, area, inertia, shear_area, below=d / 2, above=d / 2)

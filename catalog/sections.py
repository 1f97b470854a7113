"""Cross-sections. Heights y are measured from the centroid, towards the segment's +n side."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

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


@dataclass(frozen=True)
class Layer:
    width: Any
    bottom: Any
    top: Any
    moment_below: Any  # first moment of the area above this layer's bottom

    def first_moment(self, y: Any) -> Any:
        """Of the area above y."""
        return self.moment_below + self.width * (self.bottom**2 - y**2) / 2


@dataclass(frozen=True)
class Section:
    shape: str
    sizes: dict[str, Any]
    area: Any
    inertia: Any
    shear_area: Any
    below: Any  # from the centroid to the bottom fibre
    above: Any
    layers: tuple[Layer, ...] = ()  # none for round shapes


def parts_of(shape: str, sizes: dict[str, Any]) -> list[tuple[Any, Any]]:
    """Width and height of each rectangle, bottom up."""
    if shape == "stack":
        return list(sizes["parts"])
    b, h = sizes["b"], sizes["h"]
    if shape == "rectangle":
        return [(b, h)]
    tf, tw = sizes["tf"], sizes["tw"]
    if shape == "T":
        return [(tw, h - tf), (b, tf)]
    return [(b, tf), (2 * tw if shape == "box" else tw, h - 2 * tf), (b, tf)]


def section(shape: str, sizes: dict[str, Any], pi: Any) -> Section:
    if shape in ("circle", "tube"):
        return _round(shape, sizes, pi)
    return _stack(shape, sizes, parts_of(shape, sizes))


def _stack(shape: str, sizes: dict[str, Any], parts: Sequence[tuple[Any, Any]]) -> Section:
    area = moment = depth = 0 * parts[0][0]
    for b, h in parts:
        area, moment, depth = area + b * h, moment + b * h * (depth + h / 2), depth + h
    below = moment / area
    layers, y, first = [], -below, 0 * area
    for b, h in parts:
        layers.append(Layer(b, y, y + h, first))
        y, first = y + h, layers[-1].first_moment(y + h)
    inertia = sum(layer.width * (layer.top**3 - layer.bottom**3) / 3 for layer in layers)
    # Jourawski's stress stores V²/(2G·As) per unit length when As = I² / ∫S²/b dy.
    energy = sum(_squared_moment(layer, layer.top) - _squared_moment(layer, layer.bottom) for layer in layers)
    return Section(shape, sizes, area, inertia, inertia**2 / energy, below, depth - below, tuple(layers))


def _squared_moment(layer: Layer, y: Any) -> Any:
    """An antiderivative of S²/b."""
    b, peak = layer.width, layer.first_moment(0 * y)
    return peak**2 * y / b - peak * y**3 / 3 + b * y**5 / 20


def round_first_moment(sizes: dict[str, Any]) -> Any:
    """Of half a circle or tube, about the diameter."""
    d = sizes["d"]
    return (d**3 - (d - 2 * sizes["t"]) ** 3) / 12 if "t" in sizes else d**3 / 12


def _round(shape: str, sizes: dict[str, Any], pi: Any) -> Section:
    d = sizes["d"]
    bore = d - 2 * sizes["t"] if shape == "tube" else 0 * d
    area, inertia = pi * (d**2 - bore**2) / 4, pi * (d**4 - bore**4) / 64
    if shape == "circle":
        shear_area = 9 * area / 10
    else:
        # The stress runs along the wall and falls off as a cosine, so its mean square is half its peak's.
        peak = round_first_moment(sizes) / (2 * sizes["t"] * inertia)
        shear_area = 2 / (area * peak**2)
    return Section(shape, sizes, area, inertia, shear_area, d / 2, d / 2)

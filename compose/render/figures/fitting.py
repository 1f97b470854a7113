"""How large a small figure is drawn. Only the structure shrinks to fit: symbols and lettering keep their size."""

from collections.abc import Callable
from typing import NamedTuple

from compose.render.figures.geometry import Geometry
from compose.render.figures.scene import Scene


class Format(NamedTuple):
    """Room for the structure alone, and the width of the finished figure."""

    room: complex
    width: float


THIRD = Format(118 + 55j, 152)  # three fit in a row
ROOMY = Format(186 + 62j, 232)  # the same, where only two share the row
HALF = Format(186 + 72j, 232)
TRUSS = Format(176 + 78j, HALF.width)  # its bars carry their forces
WIDE_TRUSS = Format(240 + 106j, 300)
WHOLE = Format(410 + 190j, 474)
PROBLEM = Format(176 + 68j, 232)
WIDE_PROBLEM = Format(370 + 200j, 474)

_SHORT_SEGMENT = 26.0  # on the paper: less leaves no room for its labels
_MOST_SEGMENTS_IN_HALF = 11
_REDRAWINGS = 2
_MOST_SHRINKING = 0.86  # at each of them
_SPARE = 1.0
_TOLERATED = 2.0


def format_for(geometry: Geometry, small: Format = THIRD, least: float = _SHORT_SEGMENT) -> Format:
    """The smallest in which a typical segment is `least` long."""
    lengths = sorted(geometry.length_of(segment) for segment in geometry.model.segments.values())
    typical = lengths[len(lengths) // 3]
    is_cramped = small is THIRD and _is_cramped_beam(geometry, lengths)
    if typical * geometry.scale_for(small.room) >= least and not is_cramped:
        return small
    medium, large = (small, WIDE_PROBLEM) if small is PROBLEM else (HALF, WHOLE)
    medium = TRUSS if small is TRUSS else medium
    if len(lengths) <= _MOST_SEGMENTS_IN_HALF or typical * geometry.scale_for(medium.room) >= least:
        return medium
    return large


def _is_cramped_beam(geometry: Geometry, lengths: list[float]) -> bool:
    """On a beam all the labels share one line, and a wider figure is no taller."""
    return (
        not geometry.centre.imag and lengths[0] * geometry.scale_for(THIRD.room) < _SHORT_SEGMENT and len(lengths) > 2
    )


def fitted(draw: Callable[[Geometry], Scene], geometry: Geometry, size: Format) -> Scene:
    """Drawn again, smaller, while its labels make it too wide. If that is in vain, it may be as wide as a `HALF`."""
    geometry = geometry.rescaled(geometry.scale_for(size.room))
    tried = [draw(geometry)]
    for _ in range(_REDRAWINGS):
        excess, span = tried[-1].size[0] - size.width, 2 * geometry.centre.real
        if excess <= 0 or not span:
            break
        geometry = geometry.rescaled(geometry.scale * max(_MOST_SHRINKING, 1 - (excess + _SPARE) / span))
        tried.append(draw(geometry))
    for width in (size.width + _TOLERATED, HALF.width):
        for scene in tried:
            if scene.size[0] <= width:
                return scene
    return min(tried, key=lambda scene: scene.size[0])


def fitted_truss(draw: Callable[[Geometry], Scene], geometry: Geometry, size: Format) -> Scene:
    """In that size, or in the least larger one that leaves the fewest forces off their bars."""
    tried = [fitted(draw, geometry, size)]
    for larger in (WIDE_TRUSS, WHOLE):
        if tried[-1].off_their_bars and larger.width > size.width:
            tried.append(fitted(draw, geometry, larger))
    return min(tried, key=lambda scene: scene.off_their_bars)

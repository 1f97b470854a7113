"""The standard symbols. Each is drawn at a point, facing a direction."""

import cmath
import math
from collections.abc import Sequence

from compose.render.figures.canvas import Canvas, arc
from compose.render.figures.scene import THIN, WHITE, Pen, inner, unit

HAIR = Pen(width=0.5)


def _put(at: complex, way: complex, *points: complex) -> list[complex]:
    """Points given with x along `way`."""
    return [at + way * point for point in points]


def ground(canvas: Canvas, at: complex, way: complex, half: float = 10, pen: Pen = THIN) -> None:
    canvas.line(_put(at, way, -half * 1j, half * 1j), pen)
    for i in range(6):
        y = half * (i / 2.75 - 1)
        canvas.line(_put(at, way, y * 1j, 4 + (y + 3) * 1j), pen._replace(width=0.5))


def clamp(canvas: Canvas, at: complex, way: complex) -> None:
    ground(canvas, at, way, 11, Pen(width=1.3))


def hinge(canvas: Canvas, at: complex, radius: float = 2.6) -> None:
    canvas.line(arc(at, radius), THIN, WHITE, True)


def pin(canvas: Canvas, at: complex, way: complex, rolling: bool) -> None:
    depth = 10 if rolling else 13
    canvas.line(_put(at, way, 0, depth + 7j, depth - 7j), THIN, WHITE, True)
    for centre in _put(at, way, 12.2 + 4j, 12.2 - 4j) if rolling else ():
        hinge(canvas, centre, 2.2)
    ground(canvas, at + way * (14.4 if rolling else depth), way)


def guide(canvas: Canvas, at: complex, way: complex) -> None:
    canvas.line(_put(at, way, -9j, 9j), Pen(width=1.5))
    for centre in _put(at, way, 3 + 5j, 3 - 5j):
        hinge(canvas, centre, 2.2)
    ground(canvas, at + 5.3 * way, way, 12)


def rotation_lock(canvas: Canvas, at: complex) -> None:
    canvas.line(_put(at, 1, 4 + 4j, -4 + 4j, -4 - 4j, 4 - 4j), Pen(width=1.3), WHITE, True)


def spring(canvas: Canvas, at: complex, way: complex) -> complex:
    """Returns its middle."""
    zigzag = [6.5 + 2.6 * i + (4j if i % 2 else -4j) for i in range(6)]
    canvas.line(_put(at, way, 0, 5, *zigzag, 21, 26))
    ground(canvas, at + 26 * way, way, 8)
    return at + 13 * way


def coil(canvas: Canvas, at: complex, way: complex, size: float, grounded: bool) -> None:
    turns = [cmath.rect(size * i / 48, math.pi * (i - 48) / 12) for i in range(49)]
    canvas.line(_put(at, way, *turns, *([size + 6] if grounded else [])))
    if grounded:
        ground(canvas, at + way * (size + 6), way, 5)


def shear_release(canvas: Canvas, at: complex, way: complex) -> None:
    canvas.erase(_put(at, way, -1.8 + 3j, 1.8 + 3j, 1.8 - 3j, -1.8 - 3j))
    for x in (-1.8, 1.8):
        canvas.line(_put(at, way, x - 7j, x + 7j), Pen(width=1.2))


def axial_release(canvas: Canvas, at: complex, way: complex) -> None:
    canvas.erase(_put(at, way, -4 + 3j, 3j, -3j, -4 - 3j))
    canvas.line(_put(at, way, 6 + 3.5j, -4 + 3.5j, -4 - 3.5j, 6 - 3.5j), Pen(width=1.1))


def force(canvas: Canvas, at: complex, way: complex, text: Sequence[object], colour: str, length: float = 34) -> None:
    """An arrow that pushes on the point if there is room, else pulls on it, else stands beside it."""
    starts = [at - way * (length + 3), at + 3 * way, at - way * (length + 19), at - way * (length + 33)]
    starts += [at + side * way - way * length / 2 for side in (8j, -8j)]
    costs = [canvas.crowding([start + 3 * way, start + (length - 3) * way]) + 1.2 * i for i, start in enumerate(starts)]
    start = starts[costs.index(min(costs))]
    end = start + length * way
    canvas.arrow([start, end], Pen(colour, 1.3), 7)
    far = max((start, end), key=lambda point: abs(point - at))
    canvas.label(far, far - at, text, colour)


def couple(
    canvas: Canvas,
    at: complex,
    positive: bool,
    text: Sequence[object],
    colour: str,
    facing: complex | None = None,
    sweep: float = 2.7,
) -> None:
    ways = [facing] if facing else [1j, -1, 1, -1j, *(unit(complex(x, y)) for y in (1, -1) for x in (1, -1))]
    options = [(way, arc(at, radius, cmath.phase(way) - sweep / 2, sweep)) for radius in (14, 20) for way in ways]
    way, points = min(options, key=lambda option: canvas.crowding(option[1], False) + abs(option[1][0] - at) / 2)
    canvas.arrow(points if positive else points[::-1], Pen(colour, 1.2))
    if text:
        canvas.label(points[len(points) // 2], way, text, colour)


def spread(
    canvas: Canvas, points: Sequence[complex], sizes: Sequence[float], way: complex, colour: str, lift: float
) -> list[complex]:
    """Arrows of these signed lengths towards `way`, under their envelope. Returns the envelope."""
    axis, pen = unit(points[-1] - points[0]), Pen(colour, 0.6)
    every = max(1, round(len(points) * 15 / max(abs(points[-1] - points[0]), 1)))
    picked = {
        round(i * (len(points) - 1) / count) for count in [max(1, (len(points) - 1) // every)] for i in range(count + 1)
    }
    if abs(inner(way, axis)) > 0.97:
        beside = [point + axis * 1j * (6 + lift) for point in points]
        for i in sorted(picked)[:-1]:
            middle, reach = beside[i] + 6 * axis, math.copysign(5, sizes[i] or sizes[-1]) * way
            canvas.arrow([middle - reach, middle + reach], pen, 4, solid=False)
        return beside
    side = way * math.copysign(1, max(sizes, key=abs))
    feet = [point - side * (2 + lift) for point in points]
    tops = [foot - size * way for foot, size in zip(feet, sizes)]
    canvas.line([feet[0], *tops, feet[-1]], Pen(colour, 0.8), closed=bool(lift), solid=False)
    for i in picked:
        if abs(sizes[i]) > 4.5:
            canvas.arrow([tops[i], feet[i]], pen, 4, solid=False)
    return tops


def small_couples(canvas: Canvas, a: complex, b: complex, positive: bool, colour: str) -> None:
    count = max(2, int(abs(b - a) / 22))
    for i in range(count):
        points = arc(a + (b - a) * (i + 0.5) / count, 6.5, -0.6, 4.3)
        canvas.arrow(points if positive else points[::-1], Pen(colour, 0.7), 4, solid=False)


def dimension_chain(
    canvas: Canvas, marks: Sequence[complex], texts: Sequence[Sequence[object]], outward: complex
) -> None:
    canvas.line([marks[0], marks[-1]], HAIR)
    for mark in marks:
        canvas.line([mark - 4 * outward, mark + 4 * outward], HAIR)
        canvas.line([mark - 2 - 2j, mark + 2 + 2j])
    for a, b, text in zip(marks, marks[1:], texts):
        canvas.label((a + b) / 2, outward, text)


def cut(canvas: Canvas, at: complex, way: complex, half: float = 2.5) -> None:
    canvas.erase(_put(at, way, -half + 5j, half + 5j, half - 5j, -half - 5j))
    for x in (-half, half):
        canvas.line(_put(at, way, x - 4j, x + 4j))
